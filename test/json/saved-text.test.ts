/** Text is written in slices and read in place. Both must agree with the trees of `encode` and `decode`. */
import fc from 'fast-check';
import {
  BiMap,
  byRef,
  ChainMap,
  equals,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  SortedMap,
} from 'hashwood';
import { decode, encode, parse, ParseError, stringify } from 'hashwood/json';
import { describe, expect, test } from 'vitest';
import { settingsOf } from '../../src/json/format.js';
import { readOwnText, writeSlices, writeText } from '../../src/json/saved-text.js';
import { check } from '../support/check.js';
import { dice, forAll, range } from '../support/random.js';
import { nest, Token, value } from '../support/values.js';
import { everything, options } from './samples.js';

const settings = settingsOf('save', options);
const slicesOf = (x) => [...writeSlices('save', x, settings)];
const documentOf = (text) => `{"hashwood":1,"value":${text}}`;

/** What `run` gives, or its error without the name of the function. */
function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return `${error.name}${error.message.replace(/^\w+/, '')} ${error.path}`;
  }
}

function objectsIn(x, found = new Set()) {
  if (typeof x !== 'object' || x === null) return found;
  found.add(x);
  for (const part of Symbol.iterator in x ? x : Object.values(x)) objectsIn(part, found);
  return found;
}

const ruled = (x) => SortedMap.from([[1, x]], { compare: options.named.descending });
const wrappers = [
  (x) => [0, x, 1],
  (x) => ({ a: 0, 'b"': x, 7: 1 }),
  (x) => ({ $ref: x, b: 1 }),
  (x) => new Map([[[1], x]]),
  (x) => new Set([x]),
  (x) => List.of(x, 1),
  (x) => HashMap.from([[[1, 2], x]]),
  (x) => ChainMap.of([['a', x]], [['b', 1]]),
  ruled,
];
const wrapping = fc.array(fc.constantFrom(...wrappers), { maxLength: 4 });
const wrapped = (x, wraps) => wraps.reduce((inner, wrap) => wrap(inner), x);

describe('writing', () => {
  const refused = fc.constantFrom(
    Math.max,
    Symbol(),
    byRef({}),
    new Error(),
    nest(500, [Array.of]),
  );
  /** A string of about this length fills a slice, so that a cut falls somewhere in what follows. */
  const filler = fc.integer({ min: 5800, max: 6000 }).map((words) => 'x'.repeat(16 * words));

  test('text is that of the tree, or is refused alike, wherever it is cut', () => {
    const part = fc.oneof({ weight: 8, arbitrary: value }, fc.constant(everything), refused);
    forAll(
      [fc.array(fc.tuple(filler, part, wrapping), { maxLength: 3 }), wrapping, fc.boolean()],
      (parts, wraps, canonical) => {
        const items = parts.flatMap(([text, x, inner]) => [text, wrapped(x, inner)]);
        const x = wrapped(items, wraps);
        const given = { ...options, canonical };
        const expected = outcomeOf(() => JSON.stringify(encode(x, given)));
        check(outcomeOf(() => stringify(x, given)) === expected, 'stringify');
        check(canonical || outcomeOf(() => slicesOf(x).join('')) === expected, 'slices');
      },
      400,
    );
  });

  const rows = range(6000).map((id) => [`k${id}`, { id, title: `row ${id}`, at: new Date(id) }]);
  const values = rows.map(([, row]) => row);
  const numbers = rows.map(([key], i) => [key, i + 1e6]);
  const many = (make) => range(40_000).map(make);

  test.each(
    Object.entries({
      HashMap: HashMap.from(rows),
      'HashMap with tuple keys': HashMap.from(rows.map(([key, row]) => [[key, 1], row])),
      OrderedMap: OrderedMap.from(rows),
      'native Map': new Map(rows),
      List: List.from(values),
      array: values,
      object: Object.fromEntries(rows),
      'object with a reserved name': Object.fromEntries([...rows, ['$', 1]]),
      'object of numbers': Object.fromEntries(many((n) => [`k${n}`, n])),
      'array of numbers': many((n) => n),
      'array of empty arrays': many(() => []),
      HashSet: HashSet.from(many((n) => n)),
      MultiMap: MultiMap.from(many((n) => [n % 3, n])),
      BiMap: BiMap.from(numbers),
      'run of medium maps': range(60).map((n) => HashMap.from(rows.slice(100 * n, 100 * n + 100))),
      'run of long strings': range(100).map(() => 'x'.repeat(5000)),
      'run of long names': Object.fromEntries(range(100).map((n) => [n + 'x'.repeat(5000), n])),
      'run of binary data': range(100).map(() => new Uint8Array(5000)),
    }),
  )('a large %s comes in small slices, at any depth', (_, large) => {
    const x = wrapped(large, [ruled, wrappers[1], wrappers[6], wrappers[7]]);
    const slices = slicesOf(x);
    expect(slices.length).toBeGreaterThan(2);
    expect(Math.max(...slices.map((slice) => slice.length))).toBeLessThan(110_000);
    expect(equals(readOwnText('load', slices.join(''), settings), x)).toBe(true);
  });

  test('a slice reads only its own rows, in a custom type too', () => {
    let reads = 0;
    const counted = range(20_000).map(() => ({
      get id() {
        return reads++;
      },
    }));
    const types = { Table: { is: (x) => x instanceof Token, encode: (x) => x.id, decode() {} } };
    const slices = writeSlices('save', [new Token(counted)], settingsOf('save', { types }));
    slices.next();
    expect(reads).toBeLessThan(1000);
    Array.from(slices);
    expect(reads).toBe(20_000);
  });

  test('keys that would read back as one are refused across slices', () => {
    const keys = range(3000).map((id) => ({ id }));
    const held = HashMap.from(keys.map((key) => [List.of(key), 0]));
    keys[2999].id = 0;
    expect(() => slicesOf({ held })).toThrow(
      'save: cannot carry the keys of a HashMap at ["held"]',
    );
  });

  test('keys inside keys are read back a fixed number of times, however deep', () => {
    let decoded = 0;
    const decode = (id) => (decoded++, new Token(id));
    const types = { Token: { is: (x) => x instanceof Token, encode: (x) => x.id, decode } };
    stringify(nest(100, [(x) => MultiMap.from({ x })], new Token(1)), { types });
    expect(decoded).toBe(1);
  });

  test('a field is read once, and a toJSON is never called', () => {
    const answers = [1, () => 2];
    const row = {
      get id() {
        return answers.shift();
      },
    };
    const hidden = Object.defineProperty({ a: 1 }, 'toJSON', { value: () => 'other' });
    const items = Object.assign([1], { toJSON: () => 'other' });
    expect(stringify([row, hidden, items])).toBe(documentOf('[{"id":1},{"a":1},[1]]'));
    expect(() => stringify({ toJSON: () => 1 })).toThrow('a function at ["toJSON"]');
  });

  test('an error has the name and the start of the path that were given', () => {
    expect(() => writeText('save', { a: Math.max }, settings, ['rows', 7])).toThrow(
      'save: cannot carry a function at ["rows", 7, "a"]',
    );
  });
});

describe('reading', () => {
  const spoilers = ['"$List"', '"$Date"', '"$HashMap"', '"$custom"', '"__proto__"', '[]', '1e999'];

  test('text gives what its tree gives, or is refused alike', () => {
    forAll(
      [value, wrapping, fc.integer()],
      (x, wraps, seed) => {
        const roll = dice(seed);
        const text = stringify(wrapped(x, wraps), options).replace(
          /"(?:[^"\\]|\\.)*"|[\w.+-]+/g,
          (token, at, whole) => {
            const isName = whole[at + token.length] === ':';
            return roll(25) ? token : spoilers[roll(isName ? 5 : spoilers.length)];
          },
        );
        const read = (run) => outcomeOf(() => stringify(run(), options));
        const expected = read(() => decode(JSON.parse(text), options));
        check(read(() => readOwnText('load', text, settings)) === expected, 'own text');
        const parsed = read(() => parse(text, options));
        check(parsed === expected || /is repeated/.test(parsed), 'parse');
      },
      1500,
    );
  });

  test('a field is found to be repeated just when it is, whatever the strings and the spacing', () => {
    const text = fc.constantFrom('a', ':', ' :', '":', '\\', 'a" :', '\\":');
    const space = fc.constantFrom('', ' ', '\r\n\t');
    forAll(
      [fc.array(fc.tuple(text, space, text), { maxLength: 4 })],
      (fields) => {
        const members = fields.map(
          ([name, gap, field]) => `${JSON.stringify(name)}${gap}:${JSON.stringify(field)}`,
        );
        const outcome = outcomeOf(() => parse(documentOf(`[{${members}}]`)).length);
        if (new Set(fields.map(([name]) => name)).size === fields.length) expect(outcome).toBe(1);
        else expect(outcome).toMatch(/^ParseError: the field .* is repeated/);
      },
      1000,
    );
  });

  test.each([
    ['[', ']'],
    ['{"a":', '}'],
    ['{"$HashMap":[[1,', ']]}'],
  ])('%s nests 500 deep and no deeper', (open, close) => {
    const nested = (depth) =>
      documentOf(`${open.repeat(depth)}{"$Date":null}${close.repeat(depth)}`);
    expect(stringify(parse(nested(500)))).toBe(nested(500));
    expect(() => parse(nested(501))).toThrow(/limit of 500 nested containers/);
  });

  test('a tag in a field named __proto__ changes no prototype', () => {
    const read = parse(documentOf('{"__proto__":{"$List":[1]}}'));
    expect(Object.entries(read)).toEqual([['__proto__', List.of(1)]]);
    expect(Object.getPrototypeOf(read)).toBe(Object.prototype);
  });

  test('own text keeps each of more short strings than it has room to share', () => {
    const words = range(20_000).map((n) => (n % 9000).toString(36));
    const state = HashMap.from(words.map((word, n) => [[word, n], { word, ['__proto__']: word }]));
    expect(equals(readOwnText('load', stringify(state), settings), state)).toBe(true);
  });

  test('own text that is cut short is refused under the name that was given', () => {
    const read = () => readOwnText('load', '{"hashwood":1,', settings);
    expect(read).toThrow(ParseError);
    expect(read).toThrow(/^load: expected a field name/);
  });

  test('the days of a year are read, and no others', () => {
    const two = (n) => String(n).padStart(2, '0');
    for (const year of [2023, 2024]) {
      const days = range(14).flatMap((month) =>
        range(33).map((day) => `${year}-${two(month)}-${two(day)}T23:59:58.007Z`),
      );
      const readBack = days.map((day) =>
        outcomeOf(() => parse(documentOf(`{"$Date":"${day}"}`)).toISOString()),
      );
      const accepted = readBack.filter((outcome) => !outcome.startsWith('ParseError'));
      expect(accepted).toEqual(days.filter((day) => new Date(day).toJSON() === day));
    }
  });
});

test('encode and decode share no object with what they are given', () => {
  forAll([value], (x) => {
    const tree = encode(x);
    const nodes = objectsIn(tree);
    const isApart = (other) => [...objectsIn(other)].every((part) => !nodes.has(part));
    check(isApart(x), 'encode');
    check(isApart(decode(tree)), 'decode');
  });
});
