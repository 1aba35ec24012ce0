/** Evaluates the table cells of "Moving from Immutable.js" with each library, on the same samples. */
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import * as hashwood from 'hashwood';
import { cartesianProduct, countBy, groupBy } from 'hashwood/algorithms';
import { fromImmutable, toImmutable } from 'hashwood/immutable';
import * as Immutable from 'immutable';
import { describe, expect, test } from 'vitest';
import { blocksIn } from './examples.js';

const { fromJS, HashMap, HashSet, List, OrderedMap, OrderedSet } = hashwood;
const PAGE = 'docs/from-immutable.md';

/** The rows of the tables in a section, as lists of cells. */
function rowsUnder(heading) {
  const sections = readFileSync(PAGE, 'utf8').split(/^## /m);
  const body = sections.find((section) => section.startsWith(`${heading}\n`));
  return body
    .replace(/^\|.*\n\| -.*\n/gm, '')
    .match(/^\|.*/gm)
    .map((row) => row.split(/(?<!\\)\|/).slice(1, -1));
}

const codeIn = (cell) =>
  [...cell.matchAll(/`(.*?)`/g)].map(([, code]) => code.replaceAll('\\|', '|'));

const differences = rowsUnder('What behaves differently').map(([rule, example, ...results]) => {
  const [theirs, ours = theirs] = codeIn(example);
  return { rule: rule.trim(), theirs, ours, results };
});
const kept = rowsUnder('Methods that keep their meaning')
  .flatMap(([, calls]) => codeIn(calls))
  .map((call) => ({ theirs: call, ours: call }));
const changedRows = ['Types', 'Methods that change']
  .flatMap(rowsUnder)
  .map((cells) => cells.map(codeIn));
const changed = changedRows.flatMap(([left, right]) =>
  left.map((theirs, at) => ({ theirs, ours: right[at] })),
);

const helpers = blocksIn(PAGE)
  .map(({ code }) => code)
  .join('');
const OURS = { ...hashwood, countBy, groupBy };

function evaluate(code, library, variables) {
  // eslint-disable-next-line no-new-func -- the page's cells are the code under test
  const run = new Function('scope', `with (scope) { ${helpers} return (${code}); }`);
  return run({ ...library, ...variables });
}

const numbers = [[], [2], [3, 1, 2, 1, 10]];
const entries = numbers.map((values) => values.map((value, at) => ['abcde'[at], value]));
const lists = numbers.map((values) => List.from(values));
const ordered = entries.map((pairs) => OrderedMap.from(pairs));
const maps = [...entries.map((pairs) => HashMap.from(pairs)), ...ordered];
const sets = numbers.flatMap((values) => [HashSet.from(values), OrderedSet.from(values)]);
const states = [
  fromJS({ user: { a: 1, tags: ['x'] }, tags: ['y'], count: 1 }),
  fromJS({ user: { a: 2, b: 3, tags: ['z', 'w'] }, tags: [], count: 2 }),
];
const bounds = [0, 2, -1, -2, 9, -9, Infinity, -Infinity, undefined];

/** The values that each name on the page stands for. A row that uses another name fails. */
const SAMPLES = {
  x: [...lists, ...maps, ...sets],
  x2: [...lists, ...maps, ...sets, OrderedMap.from([...entries[2]].reverse())],
  list: lists,
  list2: lists,
  lists: [fromJS([]), fromJS([[1], [], [2, [3, [4]]]])],
  map: maps,
  map2: maps,
  ordered,
  set: sets,
  set2: sets,
  state: states,
  state2: states,
  path: [['count'], ['absent'], ['user', 'a'], ['user', 'tags', 0], ['user', 'tags', -1]],
  data: [{ a: [1, { b: [] }], at: new Date(0) }, [new Set([1]), new Map([['a', [1]]])], 1],
  items: [[], [1], [7, 2, 1, 3, 2, 10]],
  pairs: entries,
  source: [{}, { a: 5, z: 6 }, entries[2]],
  key: ['a', 'z'],
  keys: [[], ['a', 'z', 'c']],
  value: [1, 2, 7, undefined],
  fallback: [0, undefined],
  initial: ['', 0],
  separator: ['-', '', undefined],
  i: [0, 2, -1, -2],
  n: [1, 2, 9],
  start: bounds,
  end: bounds,
  f: [(v) => v % 2, (v) => -v],
  g: [(v) => v % 2, (v, key) => key === 1 || key === 'b', () => false, () => true],
  test: [(v) => v > 1, (v) => v < 3, () => false, () => true],
  change: [(v) => `${v}!`],
  pick: [(a, b) => `${a}/${b}`],
  rekey: [([key, value], index) => [`${key}${index}`, -value]],
  step: [(total, v, key) => `${total} ${key}:${v}`],
  comparator: [(a, b) => b - a, () => 0, undefined],
  edit: [(draft) => draft, (draft) => (draft.push ?? draft.add ?? draft.set).call(draft, 7, 8)],
  random: [() => 0.5],
};

/** Every way to give values to the names in `code`. */
function bindingsFor(code) {
  const words = code.replace(/'.*?'|(?<!\.)\.\w+/g, '').match(/\w+/g);
  const names = Object.keys(SAMPLES).filter((name) => words.includes(name));
  return [...cartesianProduct(...names.map((name) => SAMPLES[name]))]
    .map((values) => Object.fromEntries(names.map((name, at) => [name, values[at]])))
    .filter(({ i, list }) => i === undefined || list.get(i) !== undefined);
}

// A small Immutable.js Map keeps the order it was given, so both sides iterate alike.
const forImmutable = (variables) =>
  Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [
      name,
      hashwood.isCollection(value) ? toImmutable(value) : value,
    ]),
  );

/** What a call gives, or for `forEach` what it visits, in hashwood's types. */
function outcome(code, library, variables) {
  const visits = [];
  const visit = (value, key) => void visits.push([value, key]);
  const result = evaluate(code, library, { ...variables, visit });
  if (code.includes('(visit)')) return visits;
  if (/shuffle|random/.test(code)) return [...result].sort();
  const isLazy =
    typeof result?.next === 'function' || (Immutable.isSeq(result) && !Immutable.isKeyed(result));
  return fromImmutable(isLazy ? List.from(result) : result);
}

// The printed form tells the types and orders apart that `equals` lets pass.
const printed = (value) => inspect(value, { depth: null, breakLength: Infinity });

describe.each([
  ['keeps its meaning', kept],
  ['has a replacement', changed],
])('%s', (_, calls) => {
  test.each(calls)('$theirs', ({ theirs, ours }) => {
    const bindings = bindingsFor(theirs);
    expect(bindings).not.toEqual([]);
    for (const variables of bindings) {
      const expected = outcome(theirs, Immutable, forImmutable(variables));
      const actual = outcome(ours, OURS, variables);
      expect(printed(actual), `${ours} with ${printed(variables)}`).toBe(printed(expected));
    }
  });
});

const FIXED = { list: List.of(3, 1, 2), map: HashMap.from({ a: 1 }), set: HashSet.of(1) };

test.each(differences)('differs: $rule', ({ theirs, ours, results }) => {
  expect(results[0].trim()).not.toBe(results[1].trim());
  const sides = [
    [theirs, Immutable, forImmutable(FIXED), results[0]],
    [ours, OURS, FIXED, results[1]],
  ];
  for (const [code, library, variables, cell] of sides) {
    const run = (text) => evaluate(text, library, variables);
    if (cell.trim() === 'throws') expect(() => run(code)).toThrow(/^(?!.* is not defined)/);
    else expect(printed(run(code))).toBe(printed(run(codeIn(cell)[0])));
  }
});

test('a HashMap forgets the insertion order that a small Map keeps', () => {
  const [forward, backward] = [entries[2], [...entries[2]].reverse()];
  expect([...Immutable.Map(backward)]).toEqual(backward);
  expect([...HashMap.from(backward)]).toEqual([...HashMap.from(forward)]);
});

test('every row is run', () => {
  const rows = readFileSync(PAGE, 'utf8')
    .replace(/^\|.*\n\| -.*\n/gm, '')
    .match(/^\|/gm);
  const keptRows = rowsUnder('Methods that keep their meaning');
  expect(differences.length + keptRows.length + changedRows.length).toBe(rows.length);
  expect(keptRows.filter(([, calls]) => !codeIn(calls).length)).toEqual([]);
  expect(
    changedRows.filter(([left, right]) => !left.length || left.length !== right.length),
  ).toEqual([]);
});

function methodsOf(value) {
  const names = [];
  for (let at = value; at !== Object.prototype; at = Object.getPrototypeOf(at))
    names.push(...Object.getOwnPropertyNames(at));
  return names.filter(
    (name) => /^(?!constructor)[a-z]/.test(name) && typeof value[name] === 'function',
  );
}

describe.each(['list', 'map', 'set'])("Immutable.js's %s", (name) => {
  const methods = methodsOf(toImmutable(FIXED[name]));
  const calls = [...differences, ...kept, ...changed].map(({ theirs }) => theirs).join(' ');

  test('has every method on a row', () => {
    expect(methods.filter((method) => !calls.includes(`.${method}(`))).toEqual([]);
  });

  test('has a row of its own for each name that hashwood also uses', () => {
    const unlisted = methods
      .filter((method) => method in FIXED[name] && method !== 'toString')
      .filter((method) => !new RegExp(`\\b(x|${name})\\.${method}\\(`).test(calls));
    expect(unlisted).toEqual([]);
  });
});
