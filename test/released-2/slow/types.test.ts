import { expect, test } from 'vitest';
import { commandOf, here, node } from '../support.js';

test.each(['tsconfig.json', 'tsconfig.metadata.json'])(
  "what %s lists compiles against today's declarations",
  async (project) => {
    const { code, stdout, stderr } = await node(here('.'), [commandOf('typescript', 'tsc'), '--project', project]);
    expect(code, stdout + stderr).toBe(0);
  },
);
