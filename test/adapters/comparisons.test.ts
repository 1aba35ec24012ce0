/** fast-deep-equal and its forks go through `valueOf`, which must not let one comparison affect another. */
import fastDeepEqual from 'fast-deep-equal';
import { List } from 'hashwood';
import { produce } from 'hashwood/reducers';
import reactFastCompare from 'react-fast-compare';
import { describe, expect, test } from 'vitest';
import { collectGarbage, collectNow } from '../support/collect.js';
import { range } from '../support/random.js';

describe.each([fastDeepEqual, reactFastCompare])('%#', (same) => {
  test('a comparison inside a recipe leaves no ended draft for the next', () => {
    produce({ a: { n: 1 } }, (draft) => {
      expect(same(List.of({ n: 2 }), List.of(draft.a))).toBe(false);
    });
    expect(same(List.of({ n: 1 }), List.of({ n: 1 }))).toBe(true);
    expect(same(List.of({ n: 1 }), List.of({ n: 2 }))).toBe(false);
  });

  test('a value that throws when read, or a lone call, changes no later answer', () => {
    const broken = {
      get n() {
        throw new SyntaxError('unreadable');
      },
    };
    for (const earlier of [List.of(broken), List.of({ n: 1 }), List.of({ n: 2 })]) {
      for (const n of [1, 2]) {
        earlier.valueOf();
        expect(same(List.of({ n: 1 }), List.of({ n }))).toBe(n === 1);
      }
    }
  });

  test('many comparisons in one job hold none of their Lists', () => {
    const before = collectNow();
    for (let i = 0; i < 2000; i++) same(List.from(range(1000)), List.from([i, ...range(1000)]));
    // All of them would take over 30 MB.
    expect(collectNow() - before).toBeLessThan(5e6);
  });

  test('the last List is let go', async () => {
    const compared = () => {
      const list = List.of(1);
      same(list, List.of(1));
      return new WeakRef(list);
    };
    const ref = compared();
    await collectGarbage();
    expect(ref.deref()).toBeUndefined();
  });
});
