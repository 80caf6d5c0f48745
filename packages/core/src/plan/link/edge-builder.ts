import { named } from '../../definitions/dependency.js';
import { arrayOfLength, NONE } from '../../model/values.js';
import { type BeanCandidate, byOrder, type Candidate, type CustomizerCandidate, nameSeenFrom } from '../candidates.js';
import type { Decision } from '../decide/decision.js';
import type { Diagnostics } from '../diagnostics.js';
import { withPackage } from '../titles.js';
import { isFromAsker } from './asker-links.js';
import type { LinkExtension } from './extension.js';
import { argumentProblemsOf } from './factories.js';
import { ABSENT, beansBehind, beansOf, type Link, type LinkedBean, type LinkedCustomizer } from './linked-bean.js';
import type { Asker, Linker } from './linker.js';
import { invalid, type Miss } from './miss.js';

/** A dependency that has no link, and who wanted it where. */
export interface Unmet {
  readonly miss: Miss;
  readonly asker: LinkedBean | undefined;
  readonly place: string;
}

const isBeanLink = (link: Link): link is LinkedBean => link.kind === 'bean';

const nameOf = (customizer: CustomizerCandidate): string => withPackage(customizer.name, customizer.package);

/** The parameter that an entry of `deps` is for. A customizer's first one is the instance. */
function parameterAt(candidate: BeanCandidate | CustomizerCandidate, index: number): string {
  if (candidate.kind === 'customizer') return `${nameOf(candidate)}, parameter ${index + 2}`;
  return `${candidate.spec.use === 'class' ? 'constructor ' : ''}parameter ${index + 1}`;
}

/** Works out what follows from a bean's links. */
function summarize(bean: LinkedBean): void {
  const { links } = bean;
  bean.takesOnlyBeans = false;
  bean.needs = links.flatMap(beansOf);
  bean.reaches = links.flatMap((link) => (beansOf(link).length === 0 ? beansBehind(link) : NONE));
  bean.takesFromAsker = links.some(isFromAsker);
  if (bean.takesFromAsker)
    bean.argumentKeys = [...new Set(links.flatMap((link) => (link.kind === 'argument' ? [link.key] : [])))];
}

/** Gives a bean that has its edges one more customizer, in its place among the others. */
export function addCustomizer(bean: LinkedBean, customizer: LinkedCustomizer): void {
  bean.customizers = [...bean.customizers, customizer].sort(
    ({ candidate: a }, { candidate: b }) => byOrder(a, b) || a.index - b.index,
  );
  summarize(bean);
}

/** Gives beans their edges, and gathers the dependencies that have none. */
export class EdgeBuilder {
  readonly unmet: Unmet[] = [];
  /** The fallbacks that won, and so have their say. */
  readonly winningFallbacks = new Set<LinkedBean>();

  constructor(
    private readonly linker: Linker,
    private readonly decision: Decision,
    /** By index. */
    private readonly beans: readonly (LinkedBean | undefined)[],
    private readonly diagnostics: Diagnostics,
    private readonly extension: LinkExtension | undefined,
  ) {}

  connect(bean: LinkedBean, customizers: readonly CustomizerCandidate[]): void {
    const { candidate, spec } = bean;
    bean.linked = true;
    bean.args = this.argumentsOf(candidate, bean);
    const hasOnlyArguments =
      spec.fields.length + customizers.length + spec.dependsOn.length + bean.annotations.length === 0;
    if (hasOnlyArguments && bean.args.every(isBeanLink)) {
      bean.needs = bean.args;
      bean.takesOnlyBeans = true;
      return;
    }
    const asker = this.askerFor(candidate);
    bean.fields = spec.fields.map(({ dep, name }) =>
      this.checked(this.linkFor(bean, dep, asker), bean, `field ${name}`),
    );
    bean.customizers = customizers.map((customizer) => this.linkCustomizer(customizer, bean));
    bean.dependsOn = spec.dependsOn.map((dep) =>
      this.checked(this.linker.link(this.meaningOf(dep, candidate), asker), bean, 'dependsOn'),
    );
    summarize(bean);
  }

  /** Without a bean, it is for many. */
  linkCustomizer(candidate: CustomizerCandidate, bean?: LinkedBean): LinkedCustomizer {
    return { candidate, args: this.argumentsOf(candidate, bean) };
  }

  /** Notes where a bean asks for another with the wrong arguments. All beans must have their edges by then. */
  checkArguments(bean: LinkedBean): void {
    const check = (link: Link, place: string): void => {
      for (const problem of argumentProblemsOf(link)) this.checked(invalid(problem), bean, place);
    };
    const receivers = bean.spec.use === 'method' ? 1 : 0;
    bean.args.forEach((link, i) => check(link, parameterAt(bean.candidate, i - receivers)));
    bean.fields.forEach((link, i) => check(link, `field ${bean.spec.fields[i]!.name}`));
    for (const { candidate, args } of bean.customizers) for (const link of args) check(link, nameOf(candidate));
    for (const link of bean.dependsOn) check(link, 'dependsOn');
  }

  /** The beans that an entry of the option `only` leads to. */
  rootsOf(dep: unknown): readonly LinkedBean[] {
    const link = this.checked(this.linker.link(dep, this.askerFor(undefined)), undefined, 'the option only');
    return beansBehind(link);
  }

  private argumentsOf(candidate: BeanCandidate | CustomizerCandidate, bean: LinkedBean | undefined): Link[] {
    const { deps, use } = candidate.spec;
    const args = arrayOfLength<Link>(deps.length);
    for (let i = 0; i < deps.length; i++) {
      const link = this.linker.soleBeanFor(deps[i], candidate) ?? this.linkFor(bean, deps[i], this.askerFor(candidate));
      args[i] = link.kind === 'miss' ? this.checked(link, bean, parameterAt(candidate, i)) : link;
    }
    if (use !== 'method') return args;
    const receiver = this.decision.standInFor(candidate.parents[0]!.instance!);
    return [this.beans[receiver.index]!, ...args];
  }

  private linkFor(bean: LinkedBean | undefined, dep: unknown, asker: Asker): Link | Miss {
    const link = this.linker.link(dep, asker);
    return bean && this.extension ? this.extension.relink(link, dep, bean) : link;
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
