import { onPackage } from '@adzuki/boot';
import { ConfigurationProperties } from '@adzuki/config';
import { autoConfiguration, bean, onMissingBean, onProperty } from '@adzuki/core';
import { Greeter } from './index.js';

class GreeterProperties {
  word = 'Hello';
  marks = 1;
}
ConfigurationProperties('greeter')(GreeterProperties);

export const greeterAutoConfiguration = autoConfiguration({
  name: 'acme.greeter',
  conditions: [onPackage('@adzuki/core', '^0.1.0')],
  defaults: { 'greeter.marks': 2 },
  beans: [
    GreeterProperties,
    bean({
      name: 'loudGreeter',
      provides: Greeter,
      useValue: { greet: (name) => `HEY, ${name.toUpperCase()}` },
      conditions: [onProperty('loud.enabled', { havingValue: true }), onMissingBean()],
    }),
    bean({
      name: 'plainGreeter',
      provides: Greeter,
      deps: [GreeterProperties],
      useFactory: ({ word, marks }) => ({ greet: (name) => `${word}, ${name}${'!'.repeat(marks)}` }),
      conditions: [onMissingBean()],
    }),
  ],
});
