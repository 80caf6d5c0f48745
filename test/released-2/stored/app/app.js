import { defineApp } from '@adzuki/boot';
import { bean, onBean, onMissingBean, onProfile, onPropertySet } from '@adzuki/core';

const value = (name, provides, ...conditions) => bean({ name, provides, useValue: name, conditions });

// It has no mailer under prod without mail.host. It would have two stores under dev and prod, which exclude each other.
export default defineApp({
  beans: [
    bean({ name: 'signup', deps: ['Mailer', 'Store'], useFactory: () => 1 }),
    value('smtp', 'Mailer', onPropertySet('mail.host')),
    value('console', 'Mailer', onProfile('!prod'), onMissingBean()),
    value('disk', 'Store', onProfile('prod')),
    value('memory', 'Store', onProfile('dev | !prod')),
  ],
});

export const unstable = defineApp({
  beans: [value('hen', 'Hen', onProfile('prod'), onMissingBean('Egg')), value('egg', 'Egg', onBean('Hen'))],
});
