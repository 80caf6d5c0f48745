import { labelOf } from '@adzuki/core';
import { annotationsOfBean, titleOf } from '@adzuki/core/internal';
import { joinCauses } from '../settings/switchboard.js';
import { annotationKeysOf } from '../wiring/annotations.js';
import type { Needs } from '../wiring/needs.js';
import type { Suspect } from './suspect.js';

/** Each annotation of each bean, which might do nothing: for want of a taker, or on a value that has an interceptor. */
export function annotationSuspects(needs: Needs): Suspect[] {
  const { activation, annotations } = needs;
  return activation.beans.beans.filter(activation.mayBeActive).flatMap((bean) =>
    annotationKeysOf(bean).map((key) => {
      const interceptors = annotations.interceptorsOf(key);
      const takers = [...interceptors, ...annotations.listersOf(key)];
      const isRequired = annotationsOfBean(bean.spec).some(({ use }) => use.key === key && !use.isOptional);
      const mayBeUntaken = isRequired && !takers.some(activation.isAlwaysActive);
      const deciding = [bean, ...(mayBeUntaken ? takers : []), ...(bean.spec.use === 'value' ? interceptors : [])];
      return {
        label: `${labelOf(key)} on ${titleOf(bean)}`,
        causes: joinCauses([activation.causesOf(deciding), needs.causesOfLinking(bean)]),
      };
    }),
  );
}
