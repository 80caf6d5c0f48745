export { type Health, HealthIndicator } from './health-indicator.js';
