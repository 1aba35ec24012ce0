/** Random values of every kind, drawn from small pools so that equal and near-equal ones are common. */
import fc from 'fast-check';
import {
  BiMap,
  ChainMap,
  HashMap,
  HashSet,
  isCollection,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';

export const primitive = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    true,
    false,
    NaN,
    Infinity,
    -Infinity,
    -0,
    0.5,
    2 ** 40,
    1n,
    -1n,
    2n ** 70n,
  ),
  fc.integer({ min: 0, max: 3 }),
  fc.constantFrom('', 'a', 'b', '1', '\ud800', '$', '<b>"\n'),
);

export const fieldName = fc.constantFrom(
  'a',
  'b',
  'c',
  '0',
  '10',
  'length',
  'equals',
  'hashCode',
  'valueOf',
  'toJSON',
  '__proto__',
  'constructor',
  '$',
  '$$',
  '$Date',
);

const bytes = fc.array(fc.constantFrom(0, 1, 255), { maxLength: 3 });

export const leaf = fc.oneof(
  { weight: 6, arbitrary: primitive },
  fc.oneof(
    fc.constantFrom(0, 1, -1e14, NaN).map((time) => new Date(time)),
    fc
      .constantFrom('a', 'b/')
      .chain((source) => fc.constantFrom('', 'g').map((flags) => new RegExp(source, flags))),
    bytes.map((items) => Uint8Array.from(items)),
    bytes.map((items) => Uint8Array.from(items).buffer),
    bytes.map((items) => new DataView(Uint8Array.from([9, ...items]).buffer, 1)),
    bytes.map((items) => BigInt64Array.from(items, BigInt)),
    fc
      .array(fc.constantFrom(0, -0, NaN, 1.5), { maxLength: 2 })
      .map((items) => Float64Array.from(items)),
  ),
);

const biMapOf = (pairs) =>
  pairs.reduce((map, [key, value]) => map.forceSet(key, value), BiMap.empty());

function valuesOf(withCollections) {
  return fc.letrec((tie) => {
    const items = fc.array(tie('value'), { maxLength: 4 });
    const pairs = fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 });
    const fields = fc.array(fc.tuple(fieldName, tie('value')), { maxLength: 4 });
    const data = [
      items,
      fields.map(Object.fromEntries),
      pairs.map((p) => new Map(p)),
      items.map((i) => new Set(i)),
    ];
    const collections = fc.oneof(
      ...[List, HashSet, OrderedSet, SortedSet].map((Type) => items.map((i) => Type.from(i))),
      ...[HashMap, OrderedMap, SortedMap, MultiMap].map((Type) => pairs.map((p) => Type.from(p))),
      pairs.map(biMapOf),
      fc.tuple(pairs, pairs).map(([a, b]) => ChainMap.of(a, OrderedMap.from(b))),
    );
    const containers = withCollections ? [...data, { weight: 4, arbitrary: collections }] : data;
    return { value: fc.oneof({ maxDepth: 3 }, { weight: 6, arbitrary: leaf }, ...containers) };
  }).value;
}

export const data = valuesOf(false);
export const value = valuesOf(true);

/** Rebuilds `x` from new parts, passing each list of items or entries through `edit(list, isPairs)`. */
function rebuild(x, part, edit) {
  const items = (from) => edit([...from].map(part), false);
  const pairs = (from) =>
    edit(
      [...from].map(([k, v]) => [twin(k), part(v)]),
      true,
    );
  if (Array.isArray(x)) return items(x);
  if (x instanceof Set) return new Set(items(x));
  if (x instanceof Map) return new Map(pairs(x));
  if (x instanceof Date || x instanceof RegExp || x instanceof ArrayBuffer || ArrayBuffer.isView(x))
    return structuredClone(x);
  if (typeof x !== 'object' || x === null) return x;
  if (!isCollection(x))
    return Object.fromEntries(pairs(Object.entries(x)).filter(([k]) => typeof k === 'string'));
  if (ChainMap.is(x)) return ChainMap.of(...x.layers().map((layer) => rebuild(layer, part, edit)));
  if (BiMap.is(x)) return biMapOf(pairs(x));
  const Type = { List, HashSet, OrderedSet, SortedSet, HashMap, OrderedMap, SortedMap, MultiMap }[
    x[Symbol.toStringTag]
  ];
  return Type.from('of' in Type ? items(x) : pairs(x));
}

/** An equal value that shares no object with `x`, and lists whatever is unordered backwards. */
export function twin(x) {
  const ordered =
    Array.isArray(x) || List.is(x) || OrderedMap.is(x) || OrderedSet.is(x) || ChainMap.is(x);
  return rebuild(x, twin, (list) => (ordered ? list : list.reverse()));
}

/** A value a few random edits away from `x`. It shares some parts with `x`, and copies others. */
export function variant(x, roll) {
  const choice = roll(12);
  if (choice < 2) return x;
  if (choice === 2) return typeof x === 'object' ? twin(x) : roll(4);
  return rebuild(
    x,
    (part) => variant(part, roll),
    (list, isPairs) => {
      for (let edits = roll(3); edits > 0; edits--) {
        const moved = list.splice(roll(list.length), roll(2));
        const added = isPairs ? ['abcd'[roll(4)], roll(3)] : roll(5);
        list.splice(roll(list.length + 1), 0, ...[[], moved, [added]][roll(3)]);
      }
      return list;
    },
  );
}

/** Freezes everything that can be reached through own properties, symbols included. */
export function deepFreeze(x) {
  if (typeof x !== 'object' || x === null || ArrayBuffer.isView(x) || x instanceof RegExp) return x;
  Object.freeze(x);
  for (const key of Reflect.ownKeys(x)) deepFreeze(x[key]);
  if (x instanceof Map || x instanceof Set) for (const item of x) deepFreeze(item);
  return x;
}

/** Wraps `core` in `depth` containers, going round `wrappers`. */
export function nest(depth, wrappers, core = 0) {
  let result = core;
  for (let i = 0; i < depth; i++) result = wrappers[i % wrappers.length](result);
  return result;
}

/** `x = [x, x]`, forty times over. */
export const doubled = (core = 0, pair = (x) => [x, x]) => nest(40, [pair], core);

/** A key that defines its own equality, with whichever hash a test chooses. */
export class Token {
  constructor(
    readonly id,
    readonly code = 0,
  ) {}
  equals(other) {
    return other instanceof Token && other.id === this.id;
  }
  hashCode() {
    return this.code;
  }
}

export class RankedToken extends Token {
  compareTo(other) {
    return this.id - other.id;
  }
}
