/** Random operations on several live versions, against a native Map of ids and against Immutable.js. */
import Immutable from 'immutable';
import { describe, expect, test } from 'vitest';
import { equals, hash } from 'hashwood';
import { check, checkSame } from '../../support/check.js';
import { forDice, range, shuffled, tally } from '../../support/random.js';
import { families, idsInOrder } from '../families.js';
import { validate } from '../validate.js';

const ascending = (ids) => [...ids].sort((a, b) => a - b);
const keep = (model, test) => new Map([...model].filter(([id, value]) => test(id, value)));

/** A set is driven as a map whose values are all 0, so that one model serves both. */
function play(family, isMap, roll) {
  const { key, id: idOf, options, order } = family;
  const Type = isMap ? family.Map : family.Set;
  const ids = [8, 40, family.ids][roll(3)];
  const anyId = () => roll(Math.min(ids, family.ids));
  const anyValue = () => (isMap ? roll(3) : 0);
  const someEntries = () =>
    range(roll(roll(3) ? 6 : Math.min(ids, family.ids))).map(() => [anyId(), anyValue()]);
  const source = (entries) =>
    [...entries].map(([id, value]) => (isMap ? [key(id), value] : key(id)));
  const put = (target, id, value) => (isMap ? target.set(key(id), value) : target.add(key(id)));
  const entriesOf = (actual) =>
    [...actual].map((item) => (isMap ? [idOf(item[0]), item[1]] : [idOf(item), 0]));
  const loaded = (entries) => [
    Type.from(source(entries), options),
    new Map(entries),
    Immutable.Map(entries),
  ];
  const operand = ([actual, model]) =>
    roll(3) ? actual : source(order ? entriesOf(actual) : model);

  const operations = [
    ([actual, model, peer]) => {
      const [id, value] = [anyId(), anyValue()];
      return [put(actual, id, value), new Map(model).set(id, value), peer.set(id, value)];
    },
    ([actual, model, peer]) => {
      const id = anyId();
      return [actual.delete(key(id)), keep(model, (other) => other !== id), peer.delete(id)];
    },
    ([actual, model, peer]) => {
      const next = new Map(model);
      const result = actual.batch((draft) => {
        const deleting = roll(4);
        for (const [id, value] of someEntries()) {
          tally.operations++;
          if (roll(3) < deleting) {
            draft.delete(key(id));
            next.delete(id);
            peer = peer.delete(id);
          } else {
            put(draft, id, value);
            next.set(id, value);
            peer = peer.set(id, value);
          }
          check(draft.size === next.size && draft.has(key(id)) === next.has(id), 'draft reads');
        }
      });
      // A key that was deleted and added again is a new copy, so the result may be new too.
      return [result, next, peer, 'may be new'];
    },
    () => [...loaded(someEntries()), 'may be new'],
    ([actual, model, peer]) => {
      const modulus = [2, 50, 1e6][roll(3)];
      const inverted = roll(4) === 0;
      const test = (id) => (id % modulus !== 1) !== inverted;
      const result = actual.filter((value, k) => test(idOf(isMap ? k : value)));
      return [result, keep(model, test), peer.filter((_, id) => test(id))];
    },
    ([actual, model, peer], other) => [
      actual[isMap ? 'merge' : 'union'](operand(other)),
      new Map([...model, ...entriesOf(other[0])]),
      peer.merge(other[2]),
    ],
    ([actual, model, peer], other) => [
      actual.intersection(operand(other)),
      keep(model, (id) => other[1].has(id)),
      peer.filter((_, id) => other[2].has(id)),
    ],
    ([actual, model, peer], other) => [
      actual.difference(operand(other)),
      keep(model, (id) => !other[1].has(id)),
      peer.deleteAll(other[2].keys()),
    ],
    ([actual, model, peer], other) => {
      const theirs = entriesOf(other[0]);
      if (!isMap) {
        const next = keep(
          new Map([...model, ...theirs]),
          (id) => model.has(id) !== other[1].has(id),
        );
        return [actual.symmetricDifference(operand(other)), next, Immutable.Map(next)];
      }
      const resolve = (a, b) => (a + 2 * b + 1) % 3;
      const merged = theirs.map(([id, value]) => [
        id,
        model.has(id) ? resolve(model.get(id), value) : value,
      ]);
      return [
        actual.merge(operand(other), resolve),
        new Map([...model, ...merged]),
        peer.mergeWith(resolve, other[2]),
      ];
    },
  ];
  if (isMap) {
    operations.push(([actual, model, peer]) => {
      const map = (value, id) => (id % 40 ? value : (value + 1) % 3);
      const next = new Map([...model].map(([id, value]) => [id, map(value, id)]));
      return [actual.mapValues((value, k) => map(value, idOf(k))), next, peer.map(map)];
    });
  }
  if (order) {
    operations.push(([actual, model, peer]) => {
      const front = roll(2);
      const id = idsInOrder(family, model).at(front ? 0 : -1);
      return [
        front ? actual.shift() : actual.pop(),
        keep(model, (other) => other !== id),
        peer.delete(id),
      ];
    });
  }
  if (order === 'insertion') {
    operations.push(([actual, model, peer]) => {
      const id = anyId();
      const moved = keep(model, (other) => other === id);
      const rest = keep(model, (other) => other !== id);
      return roll(2)
        ? [actual.moveToFront(key(id)), new Map([...moved, ...rest]), peer]
        : [actual.moveToEnd(key(id)), new Map([...rest, ...moved]), peer];
    });
    operations.push(([actual, model, peer]) => {
      const [id, to] = [anyId(), roll(model.size || 1)];
      const entries = [...keep(model, (other) => other !== id)];
      entries.splice(to, 0, ...keep(model, (other) => other === id));
      return [actual.moveTo(key(id), roll(2) ? to : to - model.size), new Map(entries), peer];
    });
    operations.push(([actual, model, peer]) => [
      actual.reverse(),
      new Map([...model].reverse()),
      peer,
    ]);
  }
  if (order) {
    operations.push(([actual, model]) => {
      const bounds = [roll(model.size + 1), -roll(model.size + 1) || undefined];
      const kept = new Set(idsInOrder(family, model).slice(...bounds));
      const next = keep(model, (id) => kept.has(id));
      return [actual.slice(...bounds), next, Immutable.Map(next)];
    });
  }

  const sameModels = (a, b) =>
    a.size === b.size &&
    [...a].every(([id, value]) => b.get(id) === value) &&
    (order !== 'insertion' || [...a.keys()].join() === [...b.keys()].join());

  const agree = ([actual, model, peer]) => {
    validate(actual);
    const entries = entriesOf(actual);
    check(actual.size === model.size && peer.size === model.size, 'size');
    check(
      entries.every(([id, value]) => model.get(id) === value && peer.get(id) === value),
      'contents',
    );
    const seen = entries.map(([id]) => id);
    if (order) checkSame(seen, idsInOrder(family, model), 'order');
    else checkSame(ascending(seen), ascending(model.keys()), 'keys');
    for (const id of range(6).map(anyId)) {
      check(actual.has(key(id)) === model.has(id), 'has');
      if (isMap) check(actual.get(key(id), 'none') === (model.get(id) ?? 'none'), 'get');
      if (order) check(actual.indexOf(key(id)) === seen.indexOf(id), 'indexOf');
    }
  };

  const relate = ([a, modelA], [b, modelB]) => {
    check(equals(a, b) === sameModels(modelA, modelB), 'equals');
    const added = [...modelB.keys()].filter((id) => !modelA.has(id));
    const removed = [...modelA.keys()].filter((id) => !modelB.has(id));
    const changes = a.changes(b);
    const listed = (type) =>
      ascending(
        (isMap ? changes.filter((c) => c.type === type).map((c) => c.key) : changes[type]).map(
          idOf,
        ),
      );
    checkSame(listed('added'), ascending(added), 'added');
    checkSame(listed('removed'), ascending(removed), 'removed');
    if (isMap) {
      const updated = [...modelA.keys()].filter(
        (id) => modelB.has(id) && modelA.get(id) !== modelB.get(id),
      );
      checkSame(listed('updated'), ascending(updated), 'updated');
      check(
        changes.every(
          (c) => c.before === modelA.get(idOf(c.key)) && c.after === modelB.get(idOf(c.key)),
        ),
        'values',
      );
    } else {
      check(a.isSubsetOf(b) === !removed.length && a.isSupersetOf(b) === !added.length, 'subset');
      check(a.isDisjointFrom(b) === (removed.length === modelA.size), 'disjoint');
    }
  };

  const versions = [
    loaded(
      range(Math.min(ids, family.ids))
        .filter(() => roll(4))
        .map((id) => [id, anyValue()]),
    ),
  ];
  for (let step = 0; step < 30; step++) {
    tally.operations++;
    const pick = () => versions[Math.max(roll(versions.length), roll(versions.length))];
    const before = pick();
    const after = operations[roll(operations.length)](before, pick());
    agree(after);
    if (!after[3])
      check(
        (after[0] === before[0]) === sameModels(before[1], after[1]),
        'a no-op returns the receiver',
      );
    relate(after, roll(2) ? before : pick());
    versions.push(after.slice(0, 3));
  }
  for (const version of versions.filter((_, i) => i % 3 === 0)) {
    agree(version);
    const [actual, model] = version;
    const rebuilt = Type.from(
      source(order === 'insertion' ? model : shuffled(model, roll)),
      options,
    );
    expect(equals(actual, rebuilt)).toBe(true);
    expect(hash(actual)).toBe(hash(rebuilt));
    if (family.canonical)
      checkSame(entriesOf(actual).flat(), entriesOf(rebuilt).flat(), 'canonical order');
  }
}

describe.each(families)('$name', (family) => {
  test('a map agrees with its models', () => forDice((roll) => play(family, true, roll), 9));
  test('a set agrees with its models', () => forDice((roll) => play(family, false, roll), 9));
});
