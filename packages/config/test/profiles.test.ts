import { planContainer } from '@adzuki/core';
import { expect, test } from 'vitest';
import { propertiesOf } from './support.js';

const warningsUnder = (profiles, files) =>
  planContainer({ properties: propertiesOf(files, { profiles }), profiles }).report.warnings.map(({ code }) => code);

test.each([
  { 'application-prod.yaml': '' },
  { 'config/application-prod.local.properties': 'a=1' },
  { '.env.prod': 'A=1' },
  { 'application.yaml': 'a: 1\n---\nadzuki.config.activate.on-profile: "!prod"\na: 2' },
])('%j mentions its profile, so that a near one is a warning', (files) => {
  expect(warningsUnder('prod', files)).toEqual([]);
  expect(warningsUnder('production', files)).toEqual(['unknown-profile']);
  expect(warningsUnder('production', { ...files, 'application-production.json': '{}' })).toEqual([]);
});
