/** The tree on its own, at each width, with thin edges and full nodes of three levels. */
import { expect, test, vi } from 'vitest';
import { sameEntries } from '../../src/tree/align.js';
import { edit, withValue } from '../../src/tree/edit.js';
import { concat, slice } from '../../src/tree/join.js';
import { Branch, build, heightOf, sizeOf } from '../../src/tree/node.js';
import { slotAt } from '../../src/tree/read.js';
import { search, valueFor } from '../../src/tree/search.js';
import { transform } from '../../src/tree/transform.js';
import { writeKey } from '../../src/tree/write-key.js';
import { ABSENT } from '../../src/kinds/absent.js';
import { check, checkSame } from '../support/check.js';
import { forDice, range, tally } from '../support/random.js';
import { validateTree } from './validate.js';

const SIZES = [0, 1, 15, 16, 31, 32, 33, 64, 512, 1024, 1025, 1056, 2100];

test.each([1, 2, 3])('a tree of width %i agrees with an array', (width) => {
  forDice((roll) => {
    let next = 0;
    const entries = (count) => range(count * width).map(() => next++);
    const near = (size) =>
      Math.min(size, [roll(size + 1), roll(40), Math.max(size - roll(40), 0)][roll(3)]);
    const fresh = (slots = entries(SIZES[roll(SIZES.length)])) => [build(slots, width), slots];
    let [tree, model] = fresh();
    for (let step = 0; step < 25; step++, tally.operations++) {
      const size = model.length / width;
      const [at, choice] = [near(size), roll(7)];
      if (choice < 2) {
        const [whole, slots] = fresh();
        const from = roll(2) && near(slots.length / width);
        const part = [slice(whole, width, from, slots.length / width), slots.slice(from * width)];
        const [left, right] = choice ? [[tree, model], part] : [part, [tree, model]];
        [tree, model] = [concat(left[0], right[0], width), left[1].concat(right[1])];
      } else if (choice === 2) {
        const [start, end] = [at, near(size)].sort((a, b) => a - b);
        [tree, model] = [slice(tree, width, start, end), model.slice(start * width, end * width)];
      } else if (choice === 3) {
        const dropped = [(n) => n % 40 === 0, (n) => n % 3, (n) => n % 700 > 60][roll(3)];
        tree = transform(tree, width, (slots, i) =>
          dropped(slots[i] / width) ? ABSENT : slots[i + width - 1],
        );
        model = model.filter((_, i) => !dropped(model[i - (i % width)] / width));
      } else {
        for (let count = roll(40); count-- && (choice === 4 || model.length);) {
          const index = Math.min(at, model.length / width - (choice === 4 ? 0 : 1));
          const added = entries(choice === 4 ? 1 : 0);
          tree = edit(tree, width, index, added.length ? 0 : 1, added);
          model.splice(index * width, width - added.length, ...added);
        }
      }
      checkSame(validateTree(tree, width), model, 'slots');
      for (const index of model.length
        ? [0, roll(model.length / width), model.length / width - 1]
        : []) {
        check(slotAt(tree, width, index, width - 1) === model[index * width + width - 1], 'read');
        check(
          slotAt(withValue(tree, width, index, 'new'), width, index, width - 1) === 'new',
          'write',
        );
      }
    }
  }, 20);
});

test.each([
  [1023, 3000, 0],
  [1022, 3000, 0],
  [0, 2049, -1],
  [0, 2050, -1],
])('the slice %i to %i can be edited under the only child on its edge', (start, end, side) => {
  let tree = slice(build(range(3000), 1), 1, start, end);
  expect(tree.children.at(side).children).toHaveLength(1);
  const model = range(end - start, start);
  const at = side && model.length - 1;
  expect(validateTree(edit(tree, 1, at, 0, ['new']), 1)).toEqual(model.toSpliced(at, 0, 'new'));
  for (let step = 0; step < 3; step++) {
    tree = edit(tree, 1, side && model.length - 1, 1, []);
    model.splice(side, 1);
    expect(validateTree(tree, 1)).toEqual(model);
  }
});

test('a filter that shrinks a branch to one leaf leaves the tree level', () => {
  const keeps = (n) => n < 1024 + 20 || n >= 2048;
  const tree = transform(build(range(3072), 1), 1, (slots, at) =>
    keeps(slots[at]) ? slots[at] : ABSENT,
  );
  expect(validateTree(tree, 1)).toEqual(range(3072).filter(keeps));
});

const byNumber = (a, b) => a - b;
const entryOf = (width, key, value) => [key, 'middle', value].filter((_, i) => !i || i > 3 - width);
const put = (tree, width, key, value) =>
  writeKey(tree, width, key, byNumber, value, (leaf, at) =>
    leaf.toSpliced(at, 0, ...entryOf(width, key, value)),
  );

test.each([1, 2, 3])('writes by key agree with a Map at width %i', (width) => {
  forDice((roll) => {
    const model = new Map(range(SIZES[roll(SIZES.length)]).map((i) => [2 * i, 2 * i]));
    const keys = () => [...model.keys()].sort(byNumber);
    const slots = () => keys().flatMap((key) => entryOf(width, key, model.get(key)));
    let tree = build(slots(), width);
    for (let step = 0; step < 10; step++) {
      const [start, removes] = [roll(2 * model.size + 1), roll(2)];
      for (const key of range(roll(80), start - 5)) {
        tally.operations++;
        const value = removes ? ABSENT : width > 1 ? roll(2) : key;
        const next = put(tree, width, key, value);
        check((next === tree) === ((model.get(key) ?? ABSENT) === value), 'identity');
        check(valueFor((tree = next), width, key, byNumber, ABSENT) === value, 'read');
        if (removes) model.delete(key);
        else model.set(key, value);
      }
      checkSame(validateTree(tree, width), slots(), 'slots');
      const below = keys().filter((key) => key < start).length;
      check(search(tree, width, start, byNumber) === (model.has(start) ? below : ~below), 'index');
    }
  }, 20);
});

test('ends are counted once, and not for a write by key, at either end, or in a slice of full nodes', () => {
  const uneven = build(range(5000), 1, 26);
  const full = slice(build(range(5000), 1), 1, 45, 4900);
  const ends = vi.spyOn(Branch.prototype, 'ends', 'get');
  try {
    const written = put(put(uneven, 1, 2500.5, 0), 1, 1000, ABSENT);
    const queued = edit(edit(written, 1, 0, 1, []), 1, 4999, 0, [5000]);
    expect([0, 4999].map((index) => slotAt(queued, 1, index, 0))).toEqual([1, 5000]);
    expect(slotAt(withValue(full, 1, 2000, 'new'), 1, 2001, 0)).toBe(2046);
    expect(ends).not.toHaveBeenCalled();
    expect(slotAt(uneven, 1, 2500, 0)).toBe(2500);
    expect(ends).toHaveBeenCalled();
  } finally {
    ends.mockRestore();
  }
  const counted = uneven.ends;
  expect(withValue(uneven, 1, 2500, 'new').ends).toBe(counted);
});

test('a tree that is loaded, or grown a full leaf at a time, is as low as can be and needs no ends', () => {
  const grown = range(64).reduce((tree, i) => concat(tree, range(32, 32 * i), 1), build([], 1));
  const loaded = build(range(32 * 1024), 1);
  expect([heightOf(grown), grown.children[0].shift]).toEqual([2, 5]);
  expect([heightOf(loaded), loaded.shift, loaded.children[31].shift]).toEqual([2, 10, 5]);
});

test('a tree too tall for 32-bit shifts is read by its ends', () => {
  let tree = range(32);
  for (let i = 0; i < 32; i++) tree = concat(tree, tree, 1);
  expect(sizeOf(tree, 1)).toBe(2 ** 37);
  expect([5, 2 ** 32 + 6, 2 ** 37 - 1].map((index) => slotAt(tree, 1, index, 0))).toEqual([
    5, 6, 31,
  ]);
});

test('an edit shares every leaf but its own, and shared leaves are not compared', () => {
  const tree = build(range(5000), 1, 26);
  const same = (other) => {
    let calls = 0;
    return sameEntries(tree, other, 1, (a, i, b, j) => ++calls && a[i] === b[j]) && calls;
  };
  expect(same(edit(edit(tree, 1, 2500, 1, []), 1, 2500, 0, [2500]))).toBe(26);
  expect(same(transform(tree, 1, (slots, at) => slots[at]))).toBe(0);
  expect(same(concat(slice(tree, 1, 0, 1700), slice(tree, 1, 1700, 5000), 1))).toBeLessThan(100);
  expect(slice(tree, 1, 0, 5000)).toBe(tree);
});
