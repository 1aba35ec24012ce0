/** The cost of a diff must follow the edits, at any count. Nothing here is timed. */
import { applyPatch, diff, equals, List } from 'hashwood';
import { describe, expect, test } from 'vitest';
import { dice, forDice, range } from '../../support/random.js';

function operations(a, b) {
  const patch = diff(a, b);
  expect(equals(applyPatch(a, patch), b)).toBe(true);
  return patch.length;
}

describe('diff', () => {
  const roll = dice(1);
  const bits = range(10_000).map(() => roll(2));
  const row = (id) => ({ id, name: `row ${id}`, score: id * 7 });

  test.each([1, 32, 33, 34, 64, 65, 100, 129, 1000, 2500, 4900])(
    'a window that moves on by %i rows, either way, is twice as many operations',
    (count) => {
      const [a, b] = [range(5000).map(row), range(5000, count).map(row)];
      expect([operations(a, b), operations(List.from(b), List.from(a))]).toEqual([
        2 * count,
        2 * count,
      ]);
      expect(operations(bits.slice(0, 5000), bits.slice(count, 5000 + count))).toBeLessThanOrEqual(
        2.2 * count,
      );
    },
  );

  test('blocks of any size come and go for their own size', () => {
    forDice((next) => {
      const a = range(3000).map(row);
      const b = [...a];
      let edits = 0;
      for (let block = 0; block < 4; block++) {
        const added = range(next(2) * next(300), 1e4 * (block + 1)).map(row);
        const removed = b.splice(next(b.length), added.length ? 0 : next(300), ...added);
        edits += added.length + removed.length;
      }
      // Where a removal meets an addition, a row's three fields are replaced.
      expect(operations(a, b)).toBeLessThanOrEqual(1.5 * edits);
    }, 20);
  });

  test('a long List is read only around a large edit', () => {
    let reads = 0;
    const counted = (id) => ({
      get id() {
        reads++;
        return id;
      },
    });
    const list = List.from(range(200_000).map(counted));
    expect(diff(list, list.splice(500, 100).splice(150_000, 100))).toHaveLength(200);
    expect(reads).toBeLessThan(20_000);
  });
});
