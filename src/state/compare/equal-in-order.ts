import { keyEdits, Listing } from '../../collections/internals.js';
import { bounded } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { layersOf } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { equalsAcyclic } from '../../value/equals.js';
import {
  childOf,
  editShapeOf,
  entriesOf,
  fieldNames,
  isNativeTable,
  isSequence,
  lengthOf,
  Shape,
} from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import { isComparable, sidesOf } from './versions.js';

/**
 * Whether two parts are equal, and also agree in what `equals` does not read and a merge must not
 * drop: symbol fields, and the order of native Maps and Sets.
 */
export function equalInOrder(a: unknown, b: unknown): boolean {
  return equalsAcyclic(a, b) && agreeBeyondEquals(a, b);
}

function agreeBeyondEquals(a: unknown, b: unknown): boolean {
  return a === b || !isObject(a) || containersAgree(a as Container, b as Container);
}

const containersAgree = /* @__PURE__ */ bounded(
  'mergeChanges',
  (a: Container, b: Container): boolean => {
    const shape = editShapeOf(a);
    if (shape === Shape.Record) return fieldsAgree(a, b);
    if (isNativeTable(shape)) return ordersAgree(a, b, shape);
    if (!isComparable(a, b, shape)) return true;
    if (shape === Shape.Map) return valuesAgree(a, b);
    if (shape === Shape.Chain) return layersOf(a).every((x, i) => valuesAgree(x, layersOf(b)[i]!));
    if (!isSequence(shape)) return true;
    return sidesOf(a, b, agreeBeyondEquals).runFrom(0, 0, Infinity) === lengthOf(a);
  },
);

function fieldsAgree(a: object, b: object): boolean {
  const names = fieldNames(a);
  if (names.length !== fieldNames(b).length) return false;
  for (const name of names) {
    const agree = typeof name === 'symbol' ? equalInOrder : agreeBeyondEquals;
    if (!agree(Reflect.get(a, name), childOf(b, Shape.Record, name))) return false;
  }
  return true;
}

function ordersAgree(a: Container, b: Container, shape: Shape): boolean {
  const others = [...entriesOf(b, shape)];
  let at = 0;
  for (const [key, value] of entriesOf(a, shape)) {
    const [otherKey, otherValue] = others[at++]!;
    if (!equalsAcyclic(key, otherKey)) return false;
    if (shape === Shape.NativeMap && !equalInOrder(value, otherValue)) return false;
  }
  return true;
}

function valuesAgree(a: AnyCollection, b: AnyCollection): boolean {
  for (const { before, after } of keyEdits(a, b, Listing.Contents)) {
    if (!agreeBeyondEquals(before, after)) return false;
  }
  return true;
}
