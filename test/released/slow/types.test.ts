import { expect, test } from 'vitest';
import { commandOf, node, released } from '../support.js';

test.each(['tsconfig.json', 'tsconfig.legacy.json', 'tsconfig.metadata.json'])(
  "what %s lists compiles against today's declarations",
  async (project) => {
    const { code, stdout, stderr } = await node(released('.'), [commandOf('typescript', 'tsc'), '--project', project]);
    expect(code, stdout + stderr).toBe(0);
  },
);
