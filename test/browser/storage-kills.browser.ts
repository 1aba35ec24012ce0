import { expect, test } from 'vitest';
import { isSound, killRepeatedly } from './storage/kills.js';

test('after each kill, a version that the store had opens, with every flushed edit', async () => {
  const reports = [];
  for await (const report of killRepeatedly(4)) reports.push(report);
  expect(reports.filter((report) => !isSound(report))).toEqual([]);
  expect(reports).toHaveLength(4);
  expect(reports.at(-1).flushed).toBeGreaterThan(0);
}, 300_000);
