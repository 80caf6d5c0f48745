export { MailAutoConfiguration } from './auto-configure.js';
export { ConsoleMailer, Mailer, SmtpMailer } from './mailer.js';
