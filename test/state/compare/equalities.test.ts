import fc from 'fast-check';
import { expect, test } from 'vitest';
import { equals, HashMap, List, OrderedMap, toJS } from '../../../src/index.js';
import { equalAsJson } from '../../../src/json/patch/json-view.js';
import { equalInDetail } from '../../../src/state/compare/equal-in-detail.js';
import { equalInOrder } from '../../../src/state/compare/equal-in-order.js';
import { dice, forAll } from '../../support/random.js';
import { twin, value, variant } from '../../support/values.js';

const relations = { equals, equalInDetail, equalInOrder, equalAsJson };
const holding = (a, b) => Object.keys(relations).filter((name) => relations[name](a, b));

test('each relation is reflexive and symmetric, and the stricter ones imply equals', () => {
  forAll([value, fc.integer()], (a, seed) => {
    expect(holding(a, a)).toEqual(Object.keys(relations));
    for (const b of [twin(a), variant(a, dice(seed))]) {
      expect(holding(b, a)).toEqual(holding(a, b));
      if (equalInDetail(a, b) || equalInOrder(a, b)) expect(equals(a, b)).toBe(true);
    }
  });
});

test('equalAsJson is equals after toJS', () => {
  const wrappers = [(x) => [x], (x) => List.of(x), (x) => ({ x }), (x) => HashMap.from({ x })];
  const nested = fc
    .array(fc.constantFrom(...wrappers), { maxLength: 2 })
    .chain((wraps) => fc.nat(1).map((core) => wraps.reduce((inner, wrap) => wrap(inner), core)));
  forAll([nested, nested], (a, b) => expect(equalAsJson(a, b)).toBe(equals(toJS(a), toJS(b))));
});

const [ab, ba] = [Object.entries({ a: 1, b: 2 }), Object.entries({ b: 2, a: 1 })];
const hidden = Object.defineProperty({}, 'note', { value: 1 });

test.each([
  ['the order of fields', { a: 1, b: 2 }, { b: 2, a: 1 }, []],
  ['the order of a native Map', new Map(ab), new Map(ba), ['equalInOrder']],
  [
    'the order of an OrderedMap',
    OrderedMap.from(ab),
    OrderedMap.from(ba),
    ['equals', 'equalInDetail', 'equalInOrder'],
  ],
  ['a symbol field', { [Symbol.for('note')]: 1 }, {}, ['equalInDetail', 'equalInOrder']],
  ['a hidden field', hidden, {}, ['equalInDetail']],
  ['a prototype', Object.create(null), {}, ['equalInDetail']],
  ['the sign of zero', [0], [-0], ['equalInDetail']],
  ['the type of a list', [1], List.of(1), ['equals', 'equalInDetail', 'equalInOrder']],
])('which relations read %s', (_, a, b, readers) => {
  expect(Object.keys(relations).filter((name) => !relations[name](a, b))).toEqual(readers);
});
