export { ActuatorEndpoint } from './actuator-endpoint.js';
export { type Health, HealthIndicator } from './health-indicator.js';
