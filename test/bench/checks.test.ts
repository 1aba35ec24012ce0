import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { QUICK, resultOf } from '../../bench/harness/measure.js';
import { peerLabel, summaryOf } from '../../bench/harness/ratios.js';
import { timed } from '../../bench/harness/timed.js';
import { randomFrom } from '../../bench/keys.js';
import * as optimistic from '../../bench/suites/optimistic.js';
import * as selectors from '../../bench/suites/selectors.js';
import * as store from '../../bench/suites/store.js';
import * as views from '../../bench/suites/views.js';

const PUSH = 'a push under 100 waiting edits';

const fault = { stale: '', forgetful: '' };

/**
 * The selectors that `fault.stale` names give their first result for ever. Those that
 * `fault.forgetful` names are right, but work out each result from scratch.
 */
async function withFault(original) {
  const faulty =
    (name, factory) =>
    (...options) => {
      if (name === fault.forgetful) return (...maps) => factory(...options)(...maps);
      const select = factory(...options);
      let first;
      return name === fault.stale ? (...maps) => (first ??= select(...maps)) : select;
    };
  const factories = Object.entries(await original());
  return Object.fromEntries(factories.map(([name, factory]) => [name, faulty(name, factory)]));
}

// Test files share their modules, so the fault must not outlast this one.
beforeAll(() => void vi.doMock('hashwood/selectors', withFault));
afterAll(() => void vi.doUnmock('hashwood/selectors'));

afterEach(() => {
  fault.stale = fault.forgetful = '';
});

async function run(suite, group, operation) {
  const setup = { library: 'hashwood', group, size: QUICK.largest, random: randomFrom(1) };
  const workload = (await suite.prepare(setup))[operation]();
  timed(workload, 0);
  if (!workload.verify()) throw new Error('The result is wrong');
}

describe('a row fails on a selector that never updates', () => {
  test.each([
    ...selectors.groups[0].operations.map((name) => [name, 'after one edit', name, selectors]),
    ['filtered', 'string ids', 'dispatch and select', store],
    ['sorted', 'top', 'one edit', views],
    ['grouped', 'by owner', 'one edit', views],
    ['joined', 'team top', "one user's edit", views],
    ['sorted', 'a store and a sorted view', 'an edit and its refusal', optimistic],
    ['sorted', 'a store and a sorted view', PUSH, optimistic],
  ])('%s, in %s', async (stale, group, operation, suite) => {
    await run(suite, group, operation);
    fault.stale = stale;
    await expect(run(suite, group, operation)).rejects.toThrow(/wrong|Expected true/);
  });
});

test('a push fails on a view whose callback runs for rows that did not change', async () => {
  await run(optimistic, 'the reducer and the view', PUSH);
  fault.forgetful = 'sorted';
  await expect(run(optimistic, 'the reducer and the view', PUSH)).rejects.toThrow(/wrong rows/);
});

test('a ratio is over the fastest form of the fastest peer', () => {
  const row = resultOf([
    { library: 'hashwood', samples: [10] },
    { library: 'immer', form: 'object', samples: [900] },
    { library: 'immer', form: 'array', samples: [40] },
    { library: 'immer', form: 'Map', samples: [200] },
    { library: 'mutative', samples: [50] },
  ]);
  expect(peerLabel(row)).toBe('immer (array)');
  const loss = { times: { hashwood: 40, immer: 10 } };
  expect(summaryOf([row, loss])).toEqual({ mean: 1, worst: 0.25 });
});
