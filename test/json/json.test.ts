import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import {
  applyPatch,
  byIdentity,
  byRef,
  equals,
  HashMap,
  HashSet,
  invertPatch,
  List,
  SortedSet,
} from 'hashwood';
import { decode, encode, parse, ParseError, stringify } from 'hashwood/json';
import { describe, expect, test } from 'vitest';
import { check } from '../support/check.js';
import { dice, forAll, range } from '../support/random.js';
import { deepFreeze, Token, twin, value, variant } from '../support/values.js';
import { after, before, everything, options } from './samples.js';

const fixture = (name) => readFileSync(`test/json/fixtures/${name}`, 'utf8');
const documentOf = (text) => `{"hashwood":1,"value":${text}}`;
const canonical = (x) => stringify(x, { ...options, canonical: true });

describe('version 1, as released', () => {
  test('a stored document reads back', () => {
    const read = parse(fixture('v1-document.json'), options);
    expect(equals(read, everything)).toBe(true);
    expect(read.primitives.at(-2)).toBe(-0);
  });

  test('a stored patch applies, both ways', () => {
    const patch = parse(fixture('v1-patch.json'));
    expect(equals(applyPatch(before, patch), after)).toBe(true);
    expect(equals(applyPatch(after, invertPatch(patch)), before)).toBe(true);
  });

  test('canonical text is the same to the byte', () => {
    expect(canonical(everything)).toBe(fixture('v1-canonical.json'));
  });

  test('the manual lists every tag, and each of its samples is what is written', () => {
    const manual = readFileSync('docs/format.md', 'utf8');
    for (const [tag] of canonical(everything).matchAll(/\$\w+/g)) expect(manual).toContain(tag);
    const samples = [...manual.matchAll(/`(\{"\$.*?\})`/g)].map(([, text]) => documentOf(text));
    const types = {
      Point: { is: (x) => x instanceof Token, encode: (x) => x.id, decode: (id) => new Token(id) },
    };
    expect(samples.length).toBeGreaterThan(20);
    for (const text of samples)
      expect(stringify(parse(text, { ...options, types }), { ...options, types })).toBe(text);
  });

  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    [
      'CRLF and tabs',
      (text) => JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n'),
    ],
    ['escaped characters', (text) => text.replaceAll('$', '\\u0024')],
    [
      'another field order',
      (text) =>
        JSON.stringify(
          JSON.parse(text, (_, x) =>
            x?.constructor === Object ? Object.fromEntries(Object.entries(x).reverse()) : x,
          ),
        ),
    ],
  ])('%s changes nothing', (_, respell) => {
    expect(equals(parse(respell(fixture('v1-document.json')), options), everything)).toBe(true);
  });
});

describe('any value', () => {
  test('comes back equal, as text or as a tree', () => {
    forAll(
      [value],
      (x) => {
        check(equals(parse(stringify(deepFreeze(x))), x), 'text');
        const tree = deepFreeze(encode(x));
        check(equals(JSON.parse(JSON.stringify(tree)), tree), 'the tree is JSON');
        check(equals(decode(tree), x), 'tree');
        check(equals(parse(stringify(tree)), tree), 'data that looks like tags');
      },
      1000,
    );
  });

  test('has the canonical text of just the values that equal it', () => {
    forAll(
      [value, fc.integer()],
      (x, seed) => {
        const other = variant(x, dice(seed));
        check(canonical(x) === canonical(twin(x)), 'a copy');
        check((canonical(x) === canonical(other)) === equals(x, other), 'a variant');
        check(equals(parse(canonical(x)), x), 'reads back');
      },
      1000,
    );
  });

  test('a Buffer, and more bytes than fit in one call, come back', () => {
    const bytes = Buffer.from(range(200_000));
    expect(equals(parse(stringify(bytes.subarray(5))), new Uint8Array(bytes).slice(5))).toBe(true);
  });
});

describe('writing', () => {
  test.each([
    [{ a: [() => 1] }, /^stringify: cannot carry a function at \["a", 0\]/],
    [HashMap.from([[[1], Symbol()]]), /a symbol at \[\[1\]\]/],
    [List.of(byRef({})), /a byRef at \[0\]/],
    [new Set([new Token(1)]), /an instance of <Token> at \[<Token>\]/],
    [{ error: new Error() }, /an instance of <Error> at \["error"\]/],
    [
      { s: SortedSet.empty({ compare: () => 0 }) },
      /key rule of a SortedSet at \["s"\]; give it a name/,
    ],
    [HashSet.from([{}], { equivalence: byIdentity }), /object key under byIdentity/],
  ])('refuses %s, with its path', (x, message) => {
    expect(() => stringify(x)).toThrow(TypeError);
    expect(() => stringify(x)).toThrow(message);
  });

  test('refuses malformed options', () => {
    expect(() => encode(1, { types: { A: null } })).toThrow(
      /^encode: expected \{ is, encode, decode \}/,
    );
    expect(() => encode(1, { types: { A: { is() {} } } })).toThrow(
      /types\.A\.encode: expected a function/,
    );
    expect(() => encode(1, { named: { $byIdentity: Math.max } })).toThrow(/not to start with \$/);
    expect(() => parse(Buffer.from('1'))).toThrow(/^parse: expected a string/);
  });
});

describe('reading', () => {
  test.each(
    [
      ['', /expected a value, got the end of the text, at line 1, column 1/],
      [
        '{\r\n "hashwood": 1,\r\n "value": nul\r\n}',
        /expected a value, got "n", at line 3, column 11/,
      ],
      ['{"hashwood":1,}', /expected a field name, got "}"/],
      ['{"hashwood" 1}', /expected ":", got "1"/],
      ['{"a":{},"b":[] 1}', /expected "," or "}", got "1"/],
      ['["\\x"]', /the rest of a string, got "\\\\", at line 1, column 3/],
      [`${documentOf(1)} 2`, /expected the end of the text, got "2"/],
      [documentOf('{"a":"\\":","\\u0061":2}'), /the field "a" is repeated, at line 1, column 34/],
      ['[1]', /expected a document/],
      ['{"hashwood":1}', /has no "value"/],
      ['{"hashwood":2,"value":1,"more":1}', /version 2 is newer than version 1.*at \["hashwood"\]/],
      ['{"hashwood":"1","value":1}', /"1" is not a version/],
      ['{"hashwood":1,"value":1,"more":1}', /unexpected field "more"/],
      ...[
        ['[{"$Heap":[]}]', /unknown tag "\$Heap", at \["value", 0\]/],
        ['{"$Function":"1"}', /unknown tag/],
        ['{"$List":[],"a":1}', /unexpected field "a"/],
        ['{"$List":[],"rule":"descending"}', /unexpected field "rule"/],
        ['{"$List":{"length":1000000000}}', /not a valid \$List/],
        ['{"$Float64Array":1000000000}', /not a valid \$Float64Array/],
        ['{"$Int8Array":[300]}', /not a valid \$Int8Array/],
        ['{"$Int8Array":["1"]}', /not a valid \$Int8Array/],
        ['{"$Int8Array":[{"$bigint":"1"}]}', /BigInt/],
        ['{"$Uint8Array":"AQ"}', /not a valid/],
        ['{"$Uint8Array":"AR=="}', /not a valid/],
        ['{"$number":"1"}', /not a valid/],
        ['{"$bigint":""}', /not a valid/],
        ['{"$undefined":1}', /not a valid/],
        ['{"$Date":"2026-02-30T00:00:00.000Z"}', /not a valid/],
        ['{"$Date":0}', /not a valid/],
        ['{"$Date":"1970-01-01T05:30:00"}', /which is written as 1970-01-01T00:00:00.000Z/],
        ['{"$RegExp":"a"}', /not a valid/],
        ['{"$RegExp":[1,""]}', /not a valid/],
        ['{"$RegExp":["(",""]}', /regular expression/],
        ['1e999', /Infinity is not a JSON value/],
        ['{"$HashMap":[[1]]}', /a \[key, value\] pair, got \[1\], at \["value", "\$HashMap", 0\]/],
        [
          '{"$HashMap":[[[1],1],[2,2],[[1],3],[4,4]]}',
          /duplicate key \[1\], at \["value", "\$HashMap", 2\]/,
        ],
        ...['Set', 'HashSet', 'OrderedSet', 'SortedSet'].map((type) => [
          `{"$${type}":[1,1]}`,
          /duplicate key 1/,
        ]),
        ...['Object', 'Map', 'OrderedMap', 'SortedMap', 'BiMap', 'MultiMap'].map((type) => [
          `{"$${type}":[["a",1],["a",1]]}`,
          /duplicate key "a"/,
        ]),
        ['{"$HashSet":["a","A"],"rule":"ignoreCase"}', /duplicate key "A"/],
        ['{"$BiMap":[["a",1],["b",1]]}', /belongs to the key/],
        ['{"$Object":[[1,1]]}', /field name 1 is not a string/],
        ['{"$ChainMap":[]}', /needs a layer/],
        ['{"$ChainMap":[{"a":1}]}', /a map as a layer/],
        ['{"$HashSet":[],"rule":"toString"}', /key rule "toString" is not in \{ named \}/],
        ['{"$HashSet":[],"rule":"descending"}', /expected an equivalence/],
        ['{"$custom":1,"type":"constructor"}', /type "constructor" is not in \{ types \}/],
        ['{"$custom":1,"type":"Token"}', /not a function.*at \["value"\]/],
        ['['.repeat(100_000) + ']'.repeat(100_000), /limit of 500 nested containers/],
      ].map(([text, message]) => [documentOf(text), message]),
    ].map(([text, message]) => [text.slice(0, 70), text, message]),
  )('refuses %s', (_, text, message) => {
    expect(() => parse(text, options)).toThrow(ParseError);
    expect(() => parse(text, options)).toThrow(message);
  });

  test('refuses a tree that JSON could not hold', () => {
    const cyclic = [];
    cyclic.push(cyclic);
    for (const part of [
      undefined,
      new Date(),
      new Array(1e9),
      { $Int8Array: new Array(1e9) },
      cyclic,
    ]) {
      expect(() => decode({ hashwood: 1, value: part })).toThrow(ParseError);
    }
  });

  test('a field named __proto__ stays a field', () => {
    const read = parse(documentOf('{"__proto__":{"polluted":1}}'));
    expect([Object.keys(read), Object.getPrototypeOf(read)]).toEqual([
      ['__proto__'],
      Object.prototype,
    ]);
  });

  test('every truncation is refused, with its place', () => {
    const text = fixture('v1-canonical.json');
    for (let end = 0; end < text.length; end++)
      expect(() => parse(text.slice(0, end), options)).toThrow(/^parse: expected .* column \d+$/);
  });

  test('a damaged document gives a ParseError, or a value that is itself sound', () => {
    forAll(
      [value, fc.integer()],
      (x, seed) => {
        const roll = dice(seed);
        const tokens = stringify(x).match(/"(?:[^"\\]|\\.)*"|[\w.+-]+|./g);
        const stock = [
          ...tokens,
          '"$List"',
          '"$HashMap"',
          '"$Object"',
          '"$ChainMap"',
          '"$Date"',
          '"rule"',
          'null',
          '[]',
          '{}',
          '-1',
          '\\',
          '\n',
        ];
        for (let edits = 1 + roll(2); edits--;)
          tokens.splice(
            roll(tokens.length),
            +!!roll(4),
            ...(roll(5) ? [stock[roll(stock.length)]] : []),
          );
        let read;
        try {
          read = parse(tokens.join(''));
        } catch (error) {
          return check(
            error instanceof ParseError && !/this engine/.test(error.message),
            `${error}`,
          );
        }
        check(equals(parse(stringify(read)), read), 'what was read can be written');
      },
      3000,
    );
  });
});
