/** Telling whether a changed item of a list is still the item that stood there. */
import { checkHoles, Holes } from '../../../guards/holes.js';
import { ABSENT } from '../../../kinds/absent.js';
import { hasCustomRule } from '../../../kinds/protocol.js';
import type { Pair } from '../../../kinds/protocol.js';
import { equalsAcyclic } from '../../../value/equals.js';
import { childOf, editShapeOf, entriesOf, isKeyed, Shape } from '../../containers/shapes.js';

const ID_FIELDS = ['id', '_id', 'uuid', 'key'];

/** The value by which a row names itself, or ABSENT. */
export function idOf(item: unknown): unknown {
  const shape = editShapeOf(item);
  // A sorted map's comparator, or an equivalence, need not accept a string.
  if (shape !== Shape.Record && !hasDefaultRule(item, shape)) return ABSENT;
  for (const name of ID_FIELDS) {
    const id = childOf(item, shape, name) ?? ABSENT;
    if (id !== ABSENT) return id;
  }
  return ABSENT;
}

function hasDefaultRule(item: unknown, shape: Shape): boolean {
  return isKeyed(shape) && !hasCustomRule(item);
}

/** A value that is equal for two versions of a row with an id, and otherwise for equal items. */
export function labelOf(item: unknown): unknown {
  const id = idOf(item);
  return id === ABSENT ? item : [ID_FIELDS, id];
}

/** The fields of a record or a tuple. Nothing else is cheap enough to list. */
function fieldsOf(item: unknown): Pair[] {
  const shape = editShapeOf(item);
  if (shape === Shape.Array) checkHoles(item as unknown[], Holes.Listed);
  return shape === Shape.Record || shape === Shape.Array ? [...entriesOf(item, shape)] : [];
}

/** Whether `after` may be an edit of `before`: they have one id, or no id and something in common. */
export function mayBeEditOf(before: unknown, after: unknown): boolean {
  const id = idOf(before);
  if (!equalsAcyclic(id, idOf(after))) return false;
  const fields = fieldsOf(before);
  const shape = editShapeOf(before);
  if (id !== ABSENT || fields.length < 2 || shape !== editShapeOf(after)) return true;
  return fields.some(
    ([name, value]) =>
      editShapeOf(value) !== Shape.Leaf || equalsAcyclic(value, childOf(after, shape, name)),
  );
}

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

/**
 * Takes the items that a side lost and gained, by index. Gives a test of whether the lost item `i` or
 * the gained item `j` is as much like another one, going by the field values that are theirs alone.
 */
export function rivalFinder(
  lost: Map<number, unknown>,
  gained: Map<number, unknown>,
): (i: number, j: number) => boolean {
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
  return (i, j) => hasRival(lost.get(i), j, amongGained) || hasRival(gained.get(j), i, amongLost);
}
