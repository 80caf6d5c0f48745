export { Authenticator } from './authenticator.js';
