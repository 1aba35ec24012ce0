/** The values behind the stored fixtures. Add to them; never change one that a release has written. */
import {
  BiMap,
  byIdentity,
  byProjection,
  ChainMap,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { sorted } from 'hashwood/selectors';
import { Token } from '../support/values.js';

const descending = (a, b) => b - a;
const ignoreCase = byProjection((key) => key.toLowerCase());

export const options = {
  named: { descending, ignoreCase },
  types: {
    Token: {
      is: (x) => x instanceof Token,
      encode: (token) => List.of(token.id),
      decode: (list) => new Token(list.first()),
    },
  },
};

const typed = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
];

export const everything = {
  primitives: [
    null,
    true,
    1.5,
    1e21,
    'é"\n\ud800😀',
    undefined,
    NaN,
    Infinity,
    -Infinity,
    -0,
    -(2n ** 70n),
  ],
  fields: { b: 1, a: 2, 10: 3, 9: 4 },
  reserved: [
    { $Date: 1, 2: 0, 10: 0 },
    JSON.parse('{"__proto__":{"constructor":1}}'),
    { prototype: 1 },
  ],
  dates: [new Date(0), new Date(NaN), new Date(-8e15)],
  pattern: /a\/+/gi,
  binary: [
    ...typed.map((Type) => Type.of(1, 127)),
    Float32Array.of(0.1, NaN),
    Float64Array.of(-0, Infinity),
    BigInt64Array.of(-1n),
    BigUint64Array.of(2n ** 63n),
    Uint8Array.of(255).buffer,
    new DataView(Uint8Array.of(1, 2, 3).buffer, 1),
  ],
  native: [
    new Map([
      ['z', 1],
      [[1], 2],
    ]),
    new Set([10, 9, 'a']),
  ],
  maps: [HashMap, OrderedMap, SortedMap, BiMap, MultiMap].map((Type) =>
    Type.from([
      ['z', 1],
      [3, 2],
      ['3', 3],
      [[0, { x: 1 }], 4],
    ]),
  ),
  sets: [HashSet, OrderedSet, SortedSet, List].map((Type) => Type.of(10, 9, [1], 'a')),
  chain: ChainMap.of({ a: 1 }, OrderedMap.from({ b: 2, a: 3 }), SortedMap.empty()),
  rules: [
    SortedSet.from([1, 2], { compare: descending }),
    OrderedMap.from({ Oslo: 1 }, { equivalence: ignoreCase }),
    HashSet.from([1], { equivalence: byIdentity }),
    sorted((n) => n, { compare: descending })(HashMap.from({ a: 1, b: 2 })),
  ],
  custom: HashSet.of(new Token(7)),
};

export const before = {
  title: 'draft',
  cells: HashMap.from([
    [[0, 0], { seen: new Date(0) }],
    [[1, 1], null],
  ]),
  queue: OrderedSet.from('abcd'),
  log: List.of(1, 2, 3),
  tags: MultiMap.from([['k', 1]]),
  codes: BiMap.from({ a: 1 }),
  config: ChainMap.of({}, { port: 80 }),
};

export const after = {
  title: undefined,
  cells: HashMap.from([
    [[0, 0], { seen: new Date(1) }],
    [[2, 2], 5n],
  ]),
  queue: OrderedSet.from('dxab'),
  log: List.of(0, 1, 2),
  tags: MultiMap.from([['k', 2]]),
  codes: BiMap.from({ a: 2 }),
  config: ChainMap.of({ port: 1 }, { port: 80 }),
};
