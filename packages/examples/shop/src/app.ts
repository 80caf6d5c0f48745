import { defineApp } from '@adzuki/boot';
import { Signup } from './signup.js';

// No mailer is listed: @acme/mail is a dependency in package.json, so its defaults are discovered.
export default defineApp({ beans: [Signup] });
