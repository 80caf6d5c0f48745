export { GreeterAutoConfiguration } from './auto-configure.js';
export { Greeter } from './greeter.js';
