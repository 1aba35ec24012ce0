/** Telling which items are the same, and whether a changed one is still the item that stood there. */
import { checkHoles, Holes } from '../../../guards/holes.js';
import { bounded } from '../../../guards/limits.js';
import { ABSENT } from '../../../kinds/absent.js';
import { hasCustomRule } from '../../../kinds/protocol.js';
import type { Pair } from '../../../kinds/protocol.js';
import { equalsAcyclic } from '../../../value/equals.js';
import { valueIndex } from '../../../value/value-index.js';
import { isComparable } from '../../compare/versions.js';
import {
  editShapeOf,
  childOf,
  entriesOf,
  isKeyed,
  isWritable,
  Shape,
} from '../../containers/shapes.js';
import type { Container } from '../../containers/shapes.js';

/** Gives a function that gives equal values one number. */
export function numberer(): (value: unknown) => number {
  const find = valueIndex([]);
  const numbers = new Map<unknown, number>();
  return (value) => {
    const first = find(value);
    if (!numbers.has(first)) numbers.set(first, numbers.size);
    return numbers.get(first)!;
  };
}

const ID_FIELDS = ['id', '_id', 'uuid', 'key'];

/** The value by which a row names itself, or ABSENT. */
export function idOf(item: unknown): unknown {
  const shape = editShapeOf(item);
  // A sorted map's comparator, or an equivalence, need not accept a string.
  if (shape !== Shape.Record && (!isKeyed(shape) || hasCustomRule(item))) return ABSENT;
  for (const name of ID_FIELDS) {
    const id = childOf(item, shape, name) ?? ABSENT;
    if (id !== ABSENT) return id;
  }
  return ABSENT;
}

/** A value that is equal for two versions of a row with an id, and otherwise for equal items. */
export function labelOf(item: unknown): unknown {
  const id = idOf(item);
  return id === ABSENT ? item : [ID_FIELDS, id];
}

/** A map with more keys is a table, and too costly to list. */
const MOST_FIELDS = 32;

/** The fields of a record, a tuple or a small map. */
function fieldsOf(item: unknown): Pair[] {
  const shape = editShapeOf(item);
  if (shape === Shape.Array) checkHoles(item as unknown[], Holes.Listed);
  const isSmallMap =
    (shape === Shape.Map || shape === Shape.NativeMap) && (item as Container).size <= MOST_FIELDS;
  return shape === Shape.Record || shape === Shape.Array || isSmallMap
    ? [...entriesOf(item, shape)]
    : [];
}

/** Whether `after` may be an edit of `before`: they have one id, or no id and something in common. */
export function mayBeEditOf(before: unknown, after: unknown): boolean {
  const id = idOf(before);
  if (!equalsAcyclic(id, idOf(after))) return false;
  if (id !== ABSENT || fieldsOf(before).length < 2) return true;
  return editShapeOf(before) !== editShapeOf(after) || haveCommonPart(before, after);
}

/** Whether two values have a part in common at one path, or are both empty. */
const haveCommonPart = /* @__PURE__ */ bounded(
  'mergeChanges',
  (a: unknown, b: unknown): boolean => {
    const shape = editShapeOf(a);
    if (a === b || shape === Shape.Leaf) return equalsAcyclic(a, b);
    if (shape !== editShapeOf(b) || !isComparable(a as Container, b as Container, shape))
      return false;
    let isEmpty = true;
    for (const [step, part] of entriesOf(a, shape)) {
      isEmpty = false;
      const isCommon = isWritable(shape)
        ? haveCommonPart(part, childOf(b, shape, step))
        : (b as Container).has(step);
      if (isCommon) return true;
    }
    return isEmpty && equalsAcyclic(a, b);
  },
);

/** Each field's values, with the index of the one item that holds it, or -1 if several do. */
function holdersIn(items: Map<number, unknown>): (field: Pair) => number {
  const holders = new Map<unknown, Map<unknown, number>>();
  for (const [index, item] of items) {
    for (const [name, value] of fieldsOf(item)) {
      const byValue = holders.get(name) ?? new Map<unknown, number>();
      byValue.set(value, byValue.has(value) ? -1 : index);
      holders.set(name, byValue);
    }
  }
  return ([name, value]) => holders.get(name)?.get(value) ?? -1;
}

/** What the field values that one item alone holds say about the items that a side lost and gained. */
interface Likeness {
  /** Whether the lost item `i` or the gained item `j` is at least as like some third item. */
  readonly hasRival: (i: number, j: number) => boolean;
  /** The lost items that the gained item `j` may be an edit of. */
  readonly lookalikesOf: (j: number) => number[];
}

export function likenessBetween(
  lost: Map<number, unknown>,
  gained: Map<number, unknown>,
): Likeness {
  const [amongLost, amongGained] = [holdersIn(lost), holdersIn(gained)];
  const hasRival = (item: unknown, partner: number, holderOf: typeof amongLost): boolean => {
    const votes = new Map<number, number>();
    for (const field of fieldsOf(item)) {
      if (amongLost(field) < 0 || amongGained(field) < 0) continue;
      const holder = holderOf(field);
      votes.set(holder, (votes.get(holder) ?? 0) + 1);
    }
    const forPartner = votes.get(partner) ?? 0;
    return [...votes].some(([holder, count]) => holder !== partner && count >= forPartner);
  };
  return {
    hasRival: (i, j) =>
      hasRival(lost.get(i), j, amongGained) || hasRival(gained.get(j), i, amongLost),
    lookalikesOf: (j) =>
      fieldsOf(gained.get(j))
        .map(amongLost)
        .filter((i) => i >= 0 && equalsAcyclic(idOf(lost.get(i)), idOf(gained.get(j)))),
  };
}
