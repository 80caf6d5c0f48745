export { loadProperties, type LoadPropertiesOptions } from './loading/load-properties.js';
