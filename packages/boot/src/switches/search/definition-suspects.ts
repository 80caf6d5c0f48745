import { type Candidate, reachable, titleOf } from '@adzuki/core/internal';
import { joinCauses } from '../settings/switchboard.js';
import type { Activation } from '../wiring/activation.js';
import { customizes, type Needs } from '../wiring/needs.js';
import { readingsOf } from '../settings/readings.js';
import { namesakesAmong } from './need-suspects.js';
import type { Suspect } from './suspect.js';

/** A condition that does not say what it asks is a gap anyway, and not worth a long search for what it may throw. */
const isBeyondPairs = (size: number): boolean => size > 2;

/** The faults that come from which candidates are active together, whatever they depend on. */
export function definitionSuspects(needs: Needs): Suspect[] {
  const { activation } = needs;
  const { plan } = activation;
  const candidates = activation.candidates.filter(activation.mayBeActive);
  const beans = activation.beans.beans.filter(activation.mayBeActive);
  const suspect = (what: string, involved: readonly Candidate[]): Suspect => ({
    label: `${what} ${titleOf(involved[0]!)}`,
    causes: activation.causesOf(involved),
  });

  const named = beans.filter(({ naming, spec }) => naming === 'explicit' || spec.replaces !== undefined);
  const replacers = beans.filter(({ spec }) => spec.replaces !== undefined);
  const mayThrow = activation.candidates.filter((each) => readingsOf(each, plan).some(({ opaque }) => opaque));
  const values = beans.filter(({ spec }) => spec.use === 'value');
  const customizers = candidates.filter(({ spec }) => spec.kind === 'customizer' && !spec.replace);
  const ofCustomizers = customizers.flatMap((customizer) =>
    values
      .filter((value) => customizes(customizer, value))
      .map((value) => ({
        label: `the customizer ${titleOf(customizer)}`,
        causes: joinCauses([activation.causesOf([customizer, value]), needs.causesOfLinking(value)]),
      })),
  );
  return [
    ...namesakesAmong(named).map((namesakes) => suspect('the name of', namesakes)),
    ...replacers.map((replacer) => suspect('the replacer', [replacer])),
    ...mayThrow.map((candidate) => ({ ...suspect('the conditions of', [candidate]), isSettled: isBeyondPairs })),
    ...activation.loops.map((loop) => suspect('the loop of conditions around', loop)),
    ...withLateDefaults(activation).map((involved) => suspect('the defaults that decide', involved)),
    ...ofCustomizers,
  ];
}

/** For each candidate that reads a default which may come too late: it, and all whose defaults could change its fate. */
function withLateDefaults(activation: Activation): Candidate[][] {
  const ownersFor = new Map(activation.candidates.map((each) => [each, activation.defaultsReadBy(each)]));
  const readers = activation.candidates.filter((each) => ownersFor.get(each)!.length > 0);
  return readers.map((reader) => {
    const upstream = reachable([reader], (each) => activation.inputsOf(each));
    return [reader, ...[...upstream].flatMap((each) => ownersFor.get(each)!)];
  });
}
