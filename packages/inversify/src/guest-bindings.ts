// The bindings that the adapter adds to the host.
import type {
  BindingConstraints,
  BindingIdentifier,
  BindInWhenOnFluentSyntax,
  BindToFluentSyntax,
  Container,
  ServiceIdentifier,
} from 'inversify';
import { answersInContext, constraintsOf, type Service, verdictOf } from './constraints.js';
import type { Binding, PluginView } from './plugin-view.js';

/** An argument of one of our bindings. */
export interface Wanted extends Service {
  readonly isMultiple?: boolean;
  readonly optional?: boolean | undefined;
  /** Of our bindings of that identifier, only those that were given the same mark answer. */
  readonly mark?: symbol | undefined;
}

export interface BindOptions {
  readonly when?: (constraints: BindingConstraints) => boolean;
  readonly mark?: symbol;
  /** The identifier whose activation handlers run on it, if not its own. */
  readonly activatedAs?: unknown;
  readonly isSingleton?: boolean;
}

/** The mark of none of our bindings: only the host's own answer. */
export const HOSTS_OWN = Symbol("the host's own");

type Target = (to: BindToFluentSyntax<unknown>) => BindInWhenOnFluentSyntax<unknown>;

/** What version 7 has. In version 8, `unbind` itself is the synchronous one. */
interface Version7 {
  unbindSync?(binding: BindingIdentifier): void;
}

export class GuestBindings {
  /** `restore` may bring bindings back after they were removed. They no longer answer. */
  isOpen = true;
  /** The binding that the host is being given is one of ours. */
  isAdding = false;
  private readonly added = new Map<number, BindingIdentifier>();
  private readonly removedSingletons: { readonly id: unknown; readonly instance: unknown }[] = [];
  /** A tag or a name would put off the host's own constraints, so an argument is known by its empty map of tags. */
  private readonly marked = new WeakMap<object, Wanted>();

  constructor(
    private readonly host: Container,
    private readonly view: PluginView,
  ) {}

  /** Transient whatever the host's default scope, so that the host caches nothing that is not its own. */
  add(id: unknown, target: Target, { when, mark, activatedAs, isSingleton }: BindOptions = {}): Binding {
    if (when) this.view.forgetPlans();
    this.isAdding = true;
    const unscoped = target(this.host.bind(id as ServiceIdentifier));
    this.isAdding = false;
    const syntax = isSingleton ? unscoped.inSingletonScope() : unscoped.inTransientScope();
    if (when) {
      syntax.when((constraints) => {
        // Looking at the ancestor keeps inversify from using this part of a plan for another asker.
        constraints.getAncestor();
        const wanted = this.marked.get(constraints.tags);
        // Behind a `toService`, the mark was for another identifier.
        const askedMark = wanted?.id === id ? wanted?.mark : undefined;
        return this.isOpen && askedMark === mark && when(constraints);
      });
    }
    const identifier = syntax.getIdentifier();
    this.added.set(identifier.id, identifier);
    const binding = this.view.bindingById(identifier.id)!;
    binding.serviceIdentifier = activatedAs ?? id;
    return binding;
  }

  /** Adds a binding whose arguments the host resolves. */
  addResolved(
    id: unknown,
    wants: readonly Wanted[],
    make: (...args: unknown[]) => unknown,
    options?: BindOptions,
  ): Binding {
    const args = wants.map(({ id: serviceIdentifier, ...rest }) => ({ serviceIdentifier, ...rest }));
    const binding = this.add(id, (to) => to.toResolvedValue(make, args as never), options);
    binding.metadata!.arguments.forEach(({ tags }, place) => this.marked.set(tags, wants[place]!));
    return binding;
  }

  isOurs(binding: Binding): boolean {
    return this.added.has(binding.id);
  }

  hostsOwn(id: unknown): Binding[] {
    return this.view.bindingsOf(id).filter((binding) => !this.isOurs(binding));
  }

  /** Whether a binding of the host's own answers to a service that is asked for directly. */
  hostAnswers(service: Service): boolean {
    const constraints = constraintsOf([service]);
    return this.hostsOwn(service.id).some((binding) => verdictOf(binding, constraints).answers);
  }

  /** Whether the host has a binding that is meant for this very asker. */
  hasContextual(id: unknown, constraints: BindingConstraints): boolean {
    return this.hostsOwn(id).some((binding) => answersInContext(binding, constraints));
  }

  remove(): void {
    const host: Container & Version7 = this.host;
    this.isOpen = false;
    this.view.forgetPlans();
    for (const identifier of this.added.values()) {
      const binding = this.view.bindingById(identifier.id);
      if (!binding) continue;
      if (binding.cache?.isRight) {
        this.removedSingletons.unshift({ id: binding.serviceIdentifier, instance: binding.cache.value });
        binding.cache = { isRight: false, value: undefined };
      }
      if (host.unbindSync) host.unbindSync(identifier);
      else host.unbind(identifier);
    }
  }

  /** inversify runs no handler when it removes a single binding. One that fails does not keep the others from running. */
  async deactivate(): Promise<void> {
    this.remove();
    const errors: unknown[] = [];
    for (const { id, instance } of this.removedSingletons.splice(0)) {
      try {
        for (const handler of this.view.deactivationsOf(id)) {
          // Synchronous handlers all run at once, since a synchronous start that fails does not wait for them.
          const result = handler(instance);
          if (result) await (result as Promise<unknown>);
        }
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors, 'Deactivations failed.');
  }
}
