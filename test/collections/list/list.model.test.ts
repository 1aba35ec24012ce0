import Immutable from 'immutable';
import { expect, test } from 'vitest';
import { equals, hash, List } from 'hashwood';
import { check, checkSame } from '../../support/check.js';
import { forDice, range, tally } from '../../support/random.js';
import { validateTree } from '../../tree/validate.js';
import { contentsOf } from '../validate.js';

function spliced(array, start, count, items = []) {
  return [...array.slice(0, start), ...items, ...array.slice(start + count)];
}

function play(roll, scale, steps) {
  let next = 0;
  const fresh = (count) => range(count, (next += count) - count);
  const place = (model) =>
    [0, model.length, roll(model.length + 1), roll(model.length + 1)][roll(4)];
  const operations = [
    ([list, model]) => {
      const items = fresh(roll(70));
      return [items.reduce((grown, item) => grown.push(item), list), [...model, ...items]];
    },
    ([list, model]) => {
      const items = fresh(roll(40));
      return roll(2)
        ? [list.unshift(...items), [...items, ...model]]
        : [list.push(...items), [...model, ...items]];
    },
    ([list, model]) => {
      model = [...model];
      const near = place(model);
      for (const item of fresh(roll(80))) {
        tally.operations++;
        const at = Math.min(near + roll(3), model.length);
        list = list.insert(at, item);
        model.splice(at, 0, item);
      }
      return [list, model];
    },
    ([list, model]) => {
      model = [...model];
      const near = place(model);
      for (let count = roll(80); count > 0 && model.length; count--) {
        tally.operations++;
        const at = Math.min(near, model.length - 1);
        list = at === 0 ? list.shift() : at === model.length - 1 ? list.pop() : list.delete(at);
        model.splice(at, 1);
      }
      return [list, model];
    },
    ([list, model]) => {
      if (!model.length) return [list.pop().shift(), model];
      const at = Math.min(place(model), model.length - 1);
      const items = fresh(1);
      return [list.set(roll(2) ? at : at - model.length, items[0]), spliced(model, at, 1, items)];
    },
    ([list, model]) => {
      if (!model.length) return [list, model];
      const [from, to] = range(2).map(() => Math.min(place(model), model.length - 1));
      const moved = spliced(spliced(model, from, 1), to, 0, [model[from]]);
      return [list.move(from, roll(2) ? to : to - model.length), moved];
    },
    ([list, model]) => {
      const [start, count, items] = [place(model), roll(scale / 4), fresh(roll(50))];
      return [list.splice(start, count, ...items), spliced(model, start, count, items)];
    },
    ([list, model]) => {
      const bounds = [place(model) >> roll(4), -(place(model) >> roll(4)) || undefined];
      return [list.slice(...bounds), model.slice(...bounds)];
    },
    ([list, model], [other, otherModel]) =>
      model.length > 2 * scale ? [list, model] : [list.concat(other), model.concat(otherModel)],
    ([list, model]) => {
      const modulus = [2, 40, 900][roll(3)];
      const test = (item, index) => (index + (item & 1)) % modulus !== 1;
      return [list.filter(test), model.filter(test)];
    },
    ([list, model]) => {
      const map = (item, index) => (index % 700 ? item : -item - 1);
      return [list.map(map), model.map(map)];
    },
    () => {
      const items = fresh(roll(scale));
      return [List.from(items), items];
    },
  ];
  const agree = ([list, model]) => {
    validateTree(contentsOf(list), 1);
    check(list.size === model.length, 'size');
    checkSame([...list], model, 'items');
    const digest = (total, item, at) => (total * 31 + item * at) | 0;
    check(list.reduceRight(digest, 1) === model.reduceRight(digest, 1), 'reduceRight');
    for (const at of range(10).map(() => place(model))) check(list.get(at) === model[at], 'get');
  };
  const versions = [operations.at(-1)()];
  for (let step = 0; step < steps; step++) {
    tally.operations++;
    const pick = () => versions[Math.max(roll(versions.length), roll(versions.length))];
    const before = pick();
    const after = operations[roll(operations.length)](before, pick());
    agree(after);
    check(equals(before[0], after[0]) === equals(before[1], after[1]), 'equals');
    versions.push(after);
  }
  versions.forEach(agree);
  const [list, model] = versions.at(-1);
  expect(equals(list, List.from(model))).toBe(true);
  expect(hash(list)).toBe(hash(List.from(model)));
}

test.each([
  [60, 60, 20],
  [3000, 60, 15],
  [60_000, 25, 3],
])('a List of about %i items agrees with an array', (scale, steps, runs) => {
  forDice((roll) => play(roll, scale, steps), runs);
});

test('a List agrees with Immutable.js', () => {
  forDice((roll) => {
    let list = List.empty();
    let peer = Immutable.List();
    for (let item = 0; item < 300; item++) {
      tally.operations++;
      const at = roll(list.size);
      const calls = [
        ['push', item, -item],
        ['unshift', item],
        ['pop'],
        ['shift'],
        ['insert', at, item],
        ['splice', at, 1, item, item],
        ['reverse'],
        ['concat', [item]],
      ];
      const [method, ...args] = calls[roll(calls.length)];
      list = list[method](...args);
      peer = peer[method](...args);
    }
    expect(list.toArray()).toEqual(peer.toArray());
  }, 10);
});
