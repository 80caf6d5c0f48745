import fc from 'fast-check';
import { expect, test } from 'vitest';
import { play } from './random/play.js';
import { stories } from './random/stories.js';

// For a long run, SEED names the only seed, and STORIES says how many stories each seed gets.
const { SEED, STORIES } = process.env;
const seeds = SEED ? [Number(SEED)] : [13, 14, 15];
const numRuns = Number(STORIES ?? 70);

test.each(seeds)(
  'seed %i: cold, hot and without generated code, a story has one trace, which obeys the rules of ownership',
  STORIES ? { timeout: 0 } : {},
  async (seed) => {
    const property = fc.asyncProperty(stories, async (story) => {
      const cold = await play(story, { warmUps: 1, generateCode: true });
      expect(cold.violations, cold.trace.join('\n')).toEqual([]);
      for (const generateCode of [true, false]) {
        const hot = await play(story, { warmUps: 17, generateCode });
        expect(hot.trace).toEqual(cold.trace);
        expect(hot.violations).toEqual([]);
      }
    });
    await fc.assert(property, { seed, numRuns });
  },
);
