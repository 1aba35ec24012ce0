/** Giving a version the references of an earlier one, at the cost of what the two do not share. */
import type { KeyEdit } from '../../collections/internals.js';
import { bounded, countParts, unlessTooDeep } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import { layersOf } from '../../kinds/protocol.js';
import { valueIndex } from '../../value/value-index.js';
import { equalInDetail, sameItems } from '../compare/equal-in-detail.js';
import { editsBetween, isComparable, itemEdits } from '../compare/versions.js';
import { mapLayers } from '../containers/map-children.js';
import { shallowCopy } from '../containers/shallow-copy.js';
import { editShapeOf, isSequence, isWritable, putChild, Shape } from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';

/** Whether the two are the same in every detail, and in the order of all keys. */
export function isIndistinguishable(a: unknown, b: unknown): boolean {
  const isEqual = unlessTooDeep(() => equalInDetail(a, b), a, false);
  return isEqual && Object.is(keepEqualParts(a, b), a);
}

/**
 * `next`, reusing each part of `previous` that is the same in every detail. It does not enter a part
 * that `skips` accepts. Cyclic data comes back as it is.
 */
export function keepEqualParts<T>(previous: T, next: T, skips?: (part: object) => boolean): T {
  const keep = (after: unknown, before: unknown): unknown =>
    after !== before && isObject(after) && isObject(before) && !skips?.(after)
      ? keepIn(after as Container, before as Container)
      : after;

  const keepIn = bounded('equals', (after: Container, before: Container): unknown => {
    const shape = editShapeOf(after);
    const isAlike = shape === editShapeOf(before) && isComparable(before, after, shape);
    if (isAlike && shape === Shape.Chain) {
      const layers = layersOf(before);
      const kept = mapLayers(after, (layer, i) => keep(layer, layers[i])) as Container;
      return layersOf(kept).every((layer, i) => layer === layers[i]) ? before : kept;
    }
    const hasChildren = isAlike && isWritable(shape) && shape !== Shape.BiMap;
    const [result, isSame] = hasChildren ? keepChildren(after, before, shape) : [after, true];
    return isSame && equalInDetail(before, result) && haveOneOrder(before, after, shape)
      ? before
      : result;
  });

  /** Gives the container, and whether it now holds the very children of `before`. */
  function keepChildren(after: Container, before: Container, shape: Shape): [unknown, boolean] {
    const isList = isSequence(shape);
    const edits = unsharedChildren(before, after, shape);
    // An item may have shifted against those that are new beside it.
    const findItem = isList && edits.length > 1 && valueIndex(edits.map((edit) => edit.before));
    let copy: unknown;
    let isSame = true;
    for (const edit of edits) {
      let kept = keep(edit.after, edit.before);
      const found = findItem && kept !== edit.before ? findItem(edit.after) : edit.after;
      if (found !== edit.after) kept = keep(edit.after, found);
      isSame &&= kept !== ABSENT && Object.is(kept, edit.before);
      if (Object.is(kept, edit.after)) continue;
      copy = putChild(copy ?? shallowCopy(after, shape), shape, edit.key, kept);
    }
    return [copy ?? after, isSame];
  }

  return unlessTooDeep(() => keep(next, previous), next, next) as T;
}

/** At least every child that is not the very same in both. */
function unsharedChildren(before: Container, after: Container, shape: Shape): KeyEdit[] {
  if (isSequence(shape)) return itemEdits(before, after, Object.is);
  const isAligned = shape === Shape.Record && haveOneOrder(before, after, shape);
  return isAligned ? unsharedFields(before, after) : editsBetween(before, after);
}

/** For records with the same names, as two versions of a row mostly are, so no name is looked for. */
function unsharedFields(a: object, b: object): KeyEdit[] {
  const names = Object.keys(a);
  countParts(names.length);
  const edits: KeyEdit[] = [];
  for (const key of names) {
    const before = (a as Fields)[key];
    const after = (b as Fields)[key];
    if (!Object.is(before, after)) edits.push({ key, before, after });
  }
  return edits;
}

/** The order of native keys, which `equalInDetail` does not read. */
function haveOneOrder(a: Container, b: Container, shape: Shape): boolean {
  if (shape === Shape.Record) return sameItems(Object.keys(a), Object.keys(b));
  const isNative = shape === Shape.NativeMap || shape === Shape.NativeSet;
  return !isNative || equalInDetail([...a.keys()], [...b.keys()]);
}
