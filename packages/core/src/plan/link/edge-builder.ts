import { named } from '../../definitions/dependency.js';
import { NONE } from '../../support/values.js';
import { type BeanCandidate, type Candidate, type CustomizerCandidate, nameSeenFrom } from '../candidates.js';
import type { Diagnostics } from '../diagnostics.js';
import type { ExternalIndex } from '../options.js';
import { withPackage } from '../titles.js';
import { orFromHost } from './host-links.js';
import { beansOf, behindProviders, type Link, type LinkedBean } from './linked-bean.js';
import { ABSENT, type Asker, type Linker } from './linker.js';
import type { Miss } from './miss.js';

/** A dependency that has no link, and who wanted it where. */
export interface Unmet {
  readonly miss: Miss;
  readonly asker: LinkedBean | undefined;
  readonly place: string;
}

const isBeanLink = (link: Link): link is LinkedBean => link.kind === 'bean';

/** Gives beans their edges, and gathers the dependencies that have none. */
export class EdgeBuilder {
  readonly unmet: Unmet[] = [];
  /** The fallbacks that won, and so have their say. */
  readonly winningFallbacks = new Set<LinkedBean>();

  constructor(
    private readonly linker: Linker,
    /** By index. */
    private readonly beans: readonly (LinkedBean | undefined)[],
    private readonly diagnostics: Diagnostics,
    private readonly host: ExternalIndex | undefined,
  ) {}

  connect(bean: LinkedBean, customizers: readonly CustomizerCandidate[]): void {
    const { candidate, spec } = bean;
    bean.linked = true;
    bean.args = this.argumentsOf(candidate, bean, spec.use === 'class' ? 'constructor parameter' : 'parameter', 1);
    const hasOnlyArguments = spec.fields.length + customizers.length + spec.dependsOn.length === 0;
    if (hasOnlyArguments && bean.args.every(isBeanLink)) {
      bean.needs = bean.args;
      bean.takesOnlyBeans = true;
      return;
    }
    const asker = this.askerFor(candidate);
    bean.fields = spec.fields.map(({ dep, name }) =>
      this.checked(this.linkFor(bean, dep, asker), bean, `field ${name}`),
    );
    bean.customizers = customizers.map((customizer) => ({
      candidate: customizer,
      args: this.argumentsOf(customizer, bean, `${withPackage(customizer.name, customizer.package)}, parameter`, 2),
    }));
    bean.dependsOn = spec.dependsOn.map((dep) =>
      this.checked(this.linker.link(this.meaningOf(dep, candidate), asker), bean, 'dependsOn'),
    );
    const { links } = bean;
    bean.needs = links.flatMap(beansOf);
    bean.reaches = links.flatMap((link) => (link.kind === 'provider' ? beansOf(behindProviders(link)) : NONE));
  }

  /** The beans that an entry of the option `only` leads to. */
  rootsOf(dep: unknown): readonly LinkedBean[] {
    const link = this.checked(this.linker.link(dep, this.askerFor(undefined)), undefined, 'the option only');
    return beansOf(behindProviders(link));
  }

  private argumentsOf(
    candidate: BeanCandidate | CustomizerCandidate,
    bean: LinkedBean,
    parameter: string,
    firstPosition: number,
  ): Link[] {
    const asker = this.askerFor(candidate);
    const args = candidate.spec.deps.map((dep, i) => {
      const link = this.linkFor(bean, dep, asker);
      return link.kind === 'miss' ? this.checked(link, bean, `${parameter} ${i + firstPosition}`) : link;
    });
    if (candidate.spec.use !== 'method') return args;
    const receiver = bean.decision.standInFor(candidate.parents[0]!.instance!);
    return [this.beans[receiver.index]!, ...args];
  }

  private linkFor(bean: LinkedBean, dep: unknown, asker: Asker): Link | Miss {
    const link = this.linker.link(dep, asker);
    return this.host ? orFromHost(link, dep, bean, this.host) : link;
  }

  /** In `dependsOn` a string is a bean's name, unless no bean has that name and one provides it as a key. */
  private meaningOf(dep: unknown, candidate: Candidate): unknown {
    if (typeof dep !== 'string') return dep;
    const { linker } = this;
    const isName = linker.indexes.some((index) => index.withName(nameSeenFrom(candidate, dep)).length > 0);
    return isName || linker.link(dep).kind === 'miss' ? named(dep) : dep;
  }

  private askerFor(candidate: Candidate | undefined): Asker {
    return { candidate, diagnostics: this.diagnostics, winningFallbacks: this.winningFallbacks };
  }

  private checked(link: Link | Miss, asker: LinkedBean | undefined, place: string): Link {
    if (link.kind !== 'miss') return link;
    this.unmet.push({ miss: link, asker, place });
    return ABSENT;
  }
}
