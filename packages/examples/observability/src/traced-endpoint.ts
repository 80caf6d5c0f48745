import { annotatedWith, bean, type Definition } from '@adzuki/core';
import { ActuatorEndpoint } from './optional-keys.js';
import { spanNameOf, Traced } from './traced.js';

/** Lists the traced methods at `/actuator/traced`, once the app includes `traced`. */
export const tracedEndpoint: Definition = bean({
  name: 'tracedEndpoint',
  provides: ActuatorEndpoint,
  deps: [annotatedWith(Traced)],
  useFactory: (methods) => ({
    id: 'traced',
    read: () => ({
      methods: methods.map((each) => ({ bean: each.bean.name, method: each.method, span: spanNameOf(each) })),
    }),
  }),
});
