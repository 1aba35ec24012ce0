/** An array that a patch splices often is edited in a tree. Nothing that reads it may notice. */
import { applyPatch, BiMap, HashMap, List } from 'hashwood';
import { applyJsonPatch } from 'hashwood/json';
import { expect, test } from 'vitest';
import { range } from '../support/random.js';

const rows = () => range(2000).map((id) => ({ id }));

/** Makes scattered edits to `model`, and gives them as operations of `applyPatch` below `above`. */
function scatter(model, above, count = 200) {
  return range(count).map((i) => {
    const at = (i * 37) % 500;
    const path = [...above, at];
    if (i % 4 === 0) return { op: 'remove', path, previous: model.splice(at, 1)[0] };
    if (i % 4 === 1) {
      const previous = model[at].id;
      model[at] = { id: -i };
      return { op: 'replace', path: [...path, 'id'], previous, value: -i };
    }
    model.splice(at, 0, { id: i });
    return { op: 'add', path, value: { id: i } };
  });
}

const asJson = (patch) => patch.map((each) => ({ ...each, path: `/${each.path.join('/')}` }));

const holders = [
  ['an object', (items) => ({ 0: items }), '0'],
  ['a List', (items) => List.of(items), 0],
  ['a HashMap', (items) => HashMap.from({ 0: items }), '0'],
];
const itemsIn = (holder, step) => (holder.get ? holder.get(step) : holder[step]);

test.each(holders)('a test, a copy and a move see the edits so far, in %s', (_, hold, step) => {
  const state = { a: hold(rows()), deep: {} };
  const model = rows();
  const patch = asJson(scatter(model, ['a', 0]));
  patch.push({ op: 'test', path: '/a/0', value: [...model] }, ...asJson(scatter(model, ['a', 0])));
  const copied = [...model];
  patch.push({ op: 'copy', from: '/a', path: '/b' }, ...asJson(scatter(model, ['a', 0])));
  patch.push({ op: 'move', from: '/a', path: '/c' }, ...asJson(scatter(model, ['c', 0])));
  patch.push({ op: 'add', path: '/c/0/-', value: 'last' });
  const result = applyJsonPatch(state, patch);
  expect(itemsIn(result.b, step)).toEqual(copied);
  expect(itemsIn(result.c, step)).toEqual([...model, 'last']);
  expect(itemsIn(state.a, step)).toEqual(rows());
});

test.each(holders)('applyPatch checks the edited array, in %s', (_, hold, step) => {
  const model = rows();
  const patch = scatter(model, ['a', step]);
  expect(itemsIn(applyPatch({ a: hold(rows()) }, patch).a, step)).toEqual(model);
  const removal = { op: 'remove', path: ['a'], previous: hold(model) };
  expect(applyPatch({ a: hold(rows()) }, [...patch, removal])).toEqual({});
});

test('a BiMap hashes its value after each edit, which counts against the limit', () => {
  const state = BiMap.from({ 0: rows() });
  const model = rows();
  expect(applyJsonPatch(state, asJson(scatter(model, [0], 50))).get('0')).toEqual(model);
  const long = range(5).flatMap(() => asJson(scatter(rows(), [0])));
  expect(() => applyJsonPatch(state, long)).toThrow('twelve million words');
});

test('holes stay holes, and an index past the end is refused', () => {
  const items = range(2000);
  delete items[1500];
  const patch = range(100).map(() => ({ op: 'remove', path: '/0' }));
  expect(applyJsonPatch(items, patch)).toStrictEqual(items.slice(100));
  const past = { op: 'add', path: '/1901', value: 0 };
  expect(() => applyJsonPatch(items, [...patch, past])).toThrow('past the end');
});
