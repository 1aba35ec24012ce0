import { bounded } from '../../guards/limits.js';
import { isObject, Kind, kindOfObject } from '../../kinds/kinds.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { copyKey } from '../../value/copy-key.js';
import { hasBuiltInClass, hasHiddenGetter } from '../containers/details.js';
import {
  editShapeOf,
  entriesOf,
  isNativeTable,
  partsOf,
  Shape,
  shapeOf,
} from '../containers/shapes.js';
import { copyWithEntries, shallowCopy } from '../containers/shallow-copy.js';

/**
 * Copies the arguments of one call, so that later changes to them cannot reach the copies. Unlike a
 * key's copy, these keep their extra fields, and a part that they share stays one part. An instance
 * of any class but the language's own may have hidden state, so it is not copied.
 */
export function copyArguments(args: readonly unknown[]): unknown[] {
  const copies = new Map<object, object>();

  const copyPart = (part: unknown): unknown => {
    if (!isObject(part)) return part;
    if (!copies.has(part)) copies.set(part, copyObject(part));
    return copies.get(part);
  };

  const copyObject = bounded('memoize', (part: object): object => {
    const shape = editShapeOf(part);
    const kind = kindOfObject(part);
    if (kind === Kind.Collection || kind === Kind.Binary || kind === Kind.Declared)
      return copyKey(part);
    if (kind === Kind.Record ? shape === Shape.Leaf : !hasBuiltInClass(part)) return part;
    if (shape === Shape.Leaf) return copyKey(part);
    if (isNativeTable(shape)) {
      const entries: Pair[] = [];
      for (const [key, value] of entriesOf(part, shape))
        entries.push([copyPart(key), copyPart(value)]);
      return copyWithEntries(part, shape, entries);
    }
    const copy = shallowCopy(part, shape) as object;
    let unchanged = Object.isFrozen(part);
    for (const name of Reflect.ownKeys(part)) {
      if (shape === Shape.Array && name === 'length') continue;
      const field = Object.getOwnPropertyDescriptor(part, name)!;
      if (hasHiddenGetter(part, name)) {
        Object.defineProperty(copy, name, field);
        continue;
      }
      const { get, enumerable } = field;
      const child: unknown = Reflect.get(part, name);
      const value = enumerable && typeof name === 'string' ? copyPart(child) : child;
      unchanged &&= !get && Object.is(value, child);
      Object.defineProperty(copy, name, { value, enumerable });
    }
    return unchanged ? part : Object.freeze(copy);
  });

  return args.map(copyPart);
}

/**
 * Where one object stands twice in the arguments, as pairs of a place in a walk of them all and the
 * place where it first stood. A function that looks for a row among rows can tell that row from an
 * equal one.
 */
export function sharingIn(args: readonly unknown[]): number[] {
  const sharing: number[] = [];
  if (!args.some(isObject)) return sharing;
  const firstPlaces = new Map<object, number>();
  let place = 0;
  const meet = (part: unknown): void => {
    if (!isObject(part)) return;
    place++;
    const first = firstPlaces.get(part);
    if (first === undefined) firstPlaces.set(part, place);
    else sharing.push(place, first);
  };
  args.forEach(meet);
  // A Map's loop also meets what is added to it meanwhile.
  for (const container of firstPlaces.keys()) partsInFixedOrder(container).forEach(meet);
  return sharing;
}

/** Equal objects may list their fields in any order. A collection's parts are not copied, so it gives none. */
function partsInFixedOrder(container: object): unknown[] {
  if (TRAITS in container) return [];
  if (shapeOf(container) !== Shape.Record) return partsOf(container);
  const names = Object.keys(container).sort();
  return names.map((name): unknown => Reflect.get(container, name));
}
