/** Complexity, shown by counting the calls of a user's functions. Nothing here is timed. */
import { describe, expect, test } from 'vitest';
import {
  ChainMap,
  equals,
  hash,
  HashMap,
  HashSet,
  List,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { range } from '../../support/random.js';
import { Token } from '../../support/values.js';

const calls = { hash: 0, equals: 0, compare: 0 };

class Counted extends Token {
  hashCode() {
    calls.hash++;
    return hash(this.id);
  }
  equals(other) {
    calls.equals++;
    return super.equals(other);
  }
  compareTo(other) {
    calls.compare++;
    return this.id - other.id;
  }
}

function count(work) {
  Object.assign(calls, { hash: 0, equals: 0, compare: 0 });
  work();
  return { ...calls };
}

/** Counts the reads of arrays under `collection`, which see even the keys that `===` settles. */
function watched(collection) {
  const seen = { reads: 0 };
  const watch = (owner, name) => {
    const part = owner[name];
    if (typeof part !== 'object' || !part) return;
    for (const key of Reflect.ownKeys(part)) watch(part, key);
    if (!Array.isArray(part)) return;
    owner[name] = new Proxy(part, { get: (target, key) => (seen.reads++, target[key]) });
  };
  watch(collection, 'contents');
  return seen;
}

const key = (id) => new Counted(id);
const SIZE = 20_000;

test('loading hashes each key once, and a look-up costs one hash and one comparison', () => {
  let set;
  expect(count(() => (set = HashSet.from(range(SIZE).map(key)))).hash).toBe(SIZE);
  expect(count(() => set.has(key(5)))).toEqual({ hash: 1, equals: 1, compare: 0 });
  const other = HashSet.from(range(SIZE).map(key));
  expect(count(() => equals(set, other))).toEqual({ hash: 0, equals: SIZE, compare: 0 });
  expect(count(() => set.filter((member) => member.id % 2)).hash).toBe(0);
});

test('a collection hashes its contents once', () => {
  const list = List.from(range(100).map(key));
  expect([count(() => hash(list)).hash, count(() => hash([list])).hash]).toEqual([100, 0]);
});

test('a ChainMap hashes a key once for all its layers', () => {
  const chain = ChainMap.of(
    ...range(50).map((id) => (id % 2 ? HashMap : OrderedMap).from([[key(id), id]])),
  );
  expect(count(() => chain.get(key(49))).hash).toBe(1);
});

describe.each([
  ['hashed', HashMap, HashSet],
  ['ordered', OrderedMap, OrderedSet],
  ['sorted', SortedMap, SortedSet],
])('%s versions a few edits apart', (_, MapType, SetType) => {
  const members = range(5 * SIZE).map((n) => 2 * n);

  test('are compared and combined without reading what they share', () => {
    const set = SetType.from(members);
    const setReads = watched(set);
    const nextSet = set.delete(members[700]).add(1e6 + 1);
    const map = MapType.from(members.map((n) => [n, n]));
    const mapReads = watched(map);
    const nextMap = map.set(members.at(-1), -1);
    const measure = (seen, work) => ((seen.reads = 0), work(), seen.reads);
    for (const method of [
      'union',
      'intersection',
      'difference',
      'symmetricDifference',
      'isSubsetOf',
      'changes',
      'equals',
    ]) {
      expect(
        measure(setReads, () => set[method](nextSet)),
        method,
      ).toBeLessThan(SIZE / 2);
    }
    for (const method of ['merge', 'intersection', 'difference', 'changes', 'equals']) {
      expect(
        measure(mapReads, () => map[method](nextMap)),
        method,
      ).toBeLessThan(SIZE / 2);
    }
    expect(measure(mapReads, () => [...map])).toBeGreaterThan(5 * SIZE);
  });
});

test('Lists a few edits apart are compared without reading what they share', () => {
  const list = List.from(range(5 * SIZE));
  const seen = watched(list);
  const next = list
    .delete(500)
    .insert(500, 500)
    .slice(0, -1)
    .push(5 * SIZE - 1);
  seen.reads = 0;
  expect(equals(list, next)).toBe(true);
  expect(seen.reads).toBeLessThan(SIZE / 4);
});
