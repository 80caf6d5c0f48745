export {
  type BindingOptions,
  ConfigurationProperties,
  configurationProperties,
  type ConfigurationPropertiesOptions,
} from './binding/configuration-properties.js';
export type { JsonSchema } from './binding/json-schema.js';
export { propertiesSchema } from './binding/properties-schema.js';
export { loadProperties, type LoadPropertiesOptions } from './loading/load-properties.js';
export { durationIn, sizeIn } from './default-units.js';
export { duration, size } from './units.js';
