import {
  type BindingOptions,
  configurationProperties,
  ConfigurationProperties,
  type ConfigurationPropertiesOptions,
  duration,
  type JsonSchema,
  loadProperties,
  type LoadPropertiesOptions,
  propertiesSchema,
  size,
} from '@adzuki/config';
import type { BeanScope, Plan, PropertyInput, PropertyType } from '@adzuki/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { a, gives, takes } from './claims.js';

export const values = [
  configurationProperties,
  ConfigurationProperties,
  duration,
  loadProperties,
  propertiesSchema,
  size,
];

export type Types = [BindingOptions, ConfigurationPropertiesOptions, JsonSchema, LoadPropertiesOptions];

takes<BindingOptions>({
  ignoring: a<readonly string[] | undefined>(),
  name: a<string | undefined>(),
  scope: a<BeanScope | undefined>(),
});
takes<BindingOptions>({});

gives<(type: new () => object, context?: ClassDecoratorContext) => void>(
  ConfigurationProperties(a<string>(), a<ConfigurationPropertiesOptions | undefined>()),
);
gives<(type: new () => object, context?: ClassDecoratorContext) => void>(ConfigurationProperties(a<string>()));

takes<ConfigurationPropertiesOptions>({
  schema: a<StandardSchemaV1<unknown, object> | undefined>(),
  types: a<Readonly<Record<string, PropertyType>> | undefined>(),
  ignoring: a<readonly string[] | undefined>(),
  name: a<string | undefined>(),
  scope: a<BeanScope | undefined>(),
});
takes<ConfigurationPropertiesOptions>({});

gives<number>(duration(a<string>()));

gives<(string | readonly string[]) | undefined>(a<JsonSchema>().type);
gives<string | undefined>(a<JsonSchema>().description);
gives<unknown | undefined>(a<JsonSchema>().default);
gives<string | undefined>(a<JsonSchema>().format);
gives<readonly unknown[] | undefined>(a<JsonSchema>().enum);
gives<Readonly<Record<string, JsonSchema>> | undefined>(a<JsonSchema>().properties);
gives<(JsonSchema | boolean) | undefined>(a<JsonSchema>().additionalProperties);
gives<JsonSchema | undefined>(a<JsonSchema>().propertyNames);
gives<readonly string[] | undefined>(a<JsonSchema>().required);
gives<(JsonSchema | boolean) | undefined>(a<JsonSchema>().items);
gives<readonly JsonSchema[] | undefined>(a<JsonSchema>().prefixItems);
gives<readonly JsonSchema[] | undefined>(a<JsonSchema>().anyOf);
gives<readonly JsonSchema[] | undefined>(a<JsonSchema>().oneOf);
gives<readonly JsonSchema[] | undefined>(a<JsonSchema>().allOf);
gives<string | undefined>(a<JsonSchema>().$ref);

gives<PropertyInput>(loadProperties(a<LoadPropertiesOptions>()));

takes<LoadPropertiesOptions>({
  root: a<string>(),
  args: a<readonly string[] | undefined>(),
  env: a<Readonly<Record<string, string | undefined>> | undefined>(),
  properties: a<PropertyInput | undefined>(),
  profiles: a<(string | readonly string[]) | undefined>(),
  files: a<(boolean | 'shared') | undefined>(),
});
takes<LoadPropertiesOptions>({ root: a<string>() });

gives<JsonSchema>(propertiesSchema(a<Plan>()));

gives<number>(size(a<string>()));
