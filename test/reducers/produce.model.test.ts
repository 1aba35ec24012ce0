/** Plays one random recipe on `produce` and on Immer, for which a List is an array and every map a Map. */
import { enableMapSet, Immer } from 'immer';
import { expect, test } from 'vitest';
import { ChainMap, HashMap, List, OrderedMap, SortedMap } from '../../src/index.js';
import { produce, snapshot } from '../../src/reducers/index.js';
import { dice, forDice, range } from '../support/random.js';

enableMapSet();
const immer = new Immer({ autoFreeze: false });

/** A part only ever moves within its own depth, so no recipe can make a cycle. */
const DEPTH = 4;
const KEYS = ['a', 'b', 'c', 'd'];
const NATIVE = { sequence: (items) => items, map: (entries) => new Map(entries) };

const isObject = (x) => typeof x === 'object';
const isList = (x) => x[Symbol.toStringTag] === 'List';
const isSequence = (x) => Array.isArray(x) || isList(x);
const isMap = (x) => !isSequence(x) && 'size' in x;
const sizeOf = (sequence) => sequence.length ?? sequence.size;
const read = (x, key) => (isList(x) || isMap(x) ? x.get(key) : x[key]);
const write = (x, key, value) => (isList(x) || isMap(x) ? x.set(key, value) : (x[key] = value));
const move = (x, from, to) =>
  isList(x) ? x.move(from, to) : x.splice(to, 0, ...x.splice(from, 1));
const keysOf = (x) =>
  isSequence(x) ? range(sizeOf(x)) : (isMap(x) ? [...x.keys()] : Object.keys(x)).sort();
const weightOf = (x) => (isObject(x) ? keysOf(x).length : x);

/** It reads every part, so a draft that survived its recipe throws here. */
function textOf(x) {
  if (!isObject(x)) return String(x);
  const kind = isSequence(x) ? 'sequence' : isMap(x) ? 'map' : 'record';
  return `${kind}(${keysOf(x).map((key) => `${key}: ${textOf(read(x, key))}`)})`;
}

/** Calls `visit` with the objects that stand in the same place in `a` and `b`. */
function forPairs(a, b, visit) {
  if (!isObject(a)) return;
  visit(a, b);
  for (const key of keysOf(a)) forPairs(read(a, key), read(b, key), visit);
}

/** Makes states and recipes. Two players with one seed make the same moves, each with its own types. */
function playerOf(seed, types, seal) {
  const roll = dice(seed);
  const pick = (items) => items[roll(items.length)];
  const payloads = [];

  function containerOf(children) {
    const entries = children.map((child, i) => [KEYS[i], child]);
    const kind = roll(5);
    if (kind === 0) return seal(Object.fromEntries(entries));
    const { sequence, map } = kind === 1 ? NATIVE : types;
    return seal(roll(2) ? sequence(children) : map(entries));
  }

  function valueAt(depth) {
    if (depth === DEPTH || (depth > 0 && roll(6) === 0)) return roll(4);
    return containerOf(range(depth ? roll(5) : 3).map(() => valueAt(depth + 1)));
  }

  function partAt(root, depth) {
    let part = root;
    for (let level = 0; level < depth; level++) {
      if (!isObject(part) || !keysOf(part).length) return 0;
      const key = pick(keysOf(part));
      const isIterated = roll(4) === 0 && (isMap(part) || isSequence(part));
      part = isIterated ? new Map(part.entries()).get(key) : read(part, key);
    }
    return part;
  }

  function resultOf(part) {
    const weight = roll(4);
    const keeps = (value) => weightOf(value) !== weight;
    if (isMap(part)) {
      if (part.filter) return part.filter(keeps);
      return types.map([...part].filter(([, value]) => keeps(value)));
    }
    return pick([
      () => part.filter(keeps),
      () => part.slice(roll(5) - 2),
      () => part.slice(roll(2), roll(5) - 1),
      () => part.slice(0, 2).concat(part.slice(1)),
      () => part.map((item) => (keeps(item) ? item : weight)),
    ])();
  }

  /** A payload, a draft from elsewhere, a new container around a draft, or a method's result. */
  function incoming(root, depth) {
    const kind = depth === DEPTH ? 0 : roll(4);
    if (kind === 0) {
      const payload = valueAt(depth);
      payloads.push([payload, textOf(payload)]);
      return payload;
    }
    if (kind === 1) return containerOf([partAt(root, depth + 1), roll(4)]);
    const part = partAt(root, depth);
    return kind === 2 && isObject(part) && (isMap(part) || isSequence(part))
      ? resultOf(part)
      : part;
  }

  function editSequence(sequence, next) {
    const size = sizeOf(sequence);
    pick([
      () => sequence.push(next()),
      () => sequence.unshift(next()),
      () => sequence.pop(),
      () => sequence.shift(),
      () => sequence.splice(roll(2 * size + 1) - size, roll(3), ...range(roll(3)).map(next)),
      () => sequence.sort((a, b) => weightOf(a) - weightOf(b)),
      () => sequence.reverse(),
      () => size && move(sequence, roll(size), roll(size)),
      () => size && write(sequence, roll(size), next()),
    ])();
  }

  function edit(root) {
    const depth = roll(DEPTH);
    const target = partAt(root, depth);
    if (!isObject(target)) return;
    const next = () => incoming(root, depth + 1);
    if (isSequence(target)) return editSequence(target, next);
    const key = pick(KEYS);
    if (roll(4)) write(target, key, next());
    else if (isMap(target)) target.delete(key);
    else delete target[key];
  }

  /** Reads, and writes back what was read. */
  function idle(root) {
    const target = partAt(root, roll(DEPTH));
    if (!isObject(target)) return;
    for (const key of keysOf(target)) write(target, key, read(target, key));
  }

  return { base: valueAt(0), payloads, edit, idle };
}

const mapTypes = Object.entries({ HashMap, OrderedMap, SortedMap, ChainMap });

const worlds = [
  ['plain data and native Maps', NATIVE],
  ...mapTypes.map(([name, type]) => [
    `Lists and ${name}s`,
    { sequence: (items) => List.from(items), map: (entries) => type.from(entries) },
  ]),
];

test.each(worlds)('a recipe over %s gives what Immer gives', (_name, types) => {
  forDice((roll) => {
    const seed = roll(2 ** 30);
    const steps = range(1 + roll(24));
    const ours = playerOf(seed, types, Object.freeze);
    const theirs = playerOf(seed, NATIVE, (x) => x);
    const before = textOf(ours.base);
    const twins = new Map();
    forPairs(theirs.base, ours.base, (their, our) => twins.set(their, our));

    let taken;
    const actual = produce(ours.base, (draft) => {
      steps.forEach(() => ours.edit(draft));
      taken = snapshot(draft);
    });
    const expected = immer.produce(theirs.base, (draft) => steps.forEach(() => theirs.edit(draft)));

    expect(textOf(actual)).toBe(textOf(expected));
    expect(textOf(taken)).toBe(textOf(expected));
    expect(textOf(ours.base)).toBe(before);
    expect(ours.payloads.filter(([payload, text]) => textOf(payload) !== text)).toEqual([]);
    const copied = [];
    forPairs(expected, actual, (their, our) => {
      if (twins.has(their) && twins.get(their) !== our) copied.push(textOf(our));
    });
    expect(copied).toEqual([]);
  }, 60);
});

test.each(worlds)('writing back what was read from %s returns the base', (_name, types) => {
  forDice((roll) => {
    const { base, idle } = playerOf(roll(2 ** 30), types, Object.freeze);
    expect(produce(base, (draft) => range(6).forEach(() => idle(draft)))).toBe(base);
  }, 30);
});
