import { ConfigurationProperties } from '@adzuki/config';
import { AutoConfiguration, Bean, ConditionalOnMissingBean, Import } from '@adzuki/core';
import { Greeter } from './greeter.js';

@ConfigurationProperties('greeting')
class GreetingProperties {
  word = 'Hello';
}

// An app that depends on this package finds it through the adzuki field of package.json.
@AutoConfiguration({ name: '__NAME__' })
@Import(GreetingProperties)
export class GreeterAutoConfiguration {
  @Bean({ provides: Greeter, deps: [GreetingProperties] })
  @ConditionalOnMissingBean()
  defaultGreeter({ word }: GreetingProperties): Greeter {
    return { greet: (name) => `${word}, ${name}!` };
  }
}
