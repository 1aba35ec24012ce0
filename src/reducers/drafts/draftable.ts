/** Which values get a draft, and how they are copied. */
import { valueTypeOf } from '../../kinds/declared.js';
import { Kind, kindOfObject } from '../../kinds/kinds.js';
import { editShapeOf, Shape } from '../../state/containers/shapes.js';
import { shallowCopy } from '../../state/containers/shallow-copy.js';

export const IMMERABLE: unique symbol = Symbol.for('immer-draftable');

type Marked = { [IMMERABLE]?: boolean } | undefined;

/** As `editShapeOf`, but an instance that is marked for Immer is a record. */
export function draftShapeOf(value: object): Shape {
  const shape = editShapeOf(value);
  if (shape !== Shape.Leaf || kindOfObject(value) === Kind.Record) return shape;
  const isMarked = (value as Marked)?.[IMMERABLE] || (value.constructor as Marked)?.[IMMERABLE];
  return isMarked && !valueTypeOf(value) ? Shape.Record : Shape.Leaf;
}

export function copyForDraft<T extends object>(value: T, shape: Shape): T {
  if (shape === Shape.Record && Object.getPrototypeOf(value) === Object.prototype)
    return { ...value };
  const copy = shallowCopy(value, shape) as T;
  const isInstance = shape === Shape.Record && kindOfObject(value) !== Kind.Record;
  return isInstance ? Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object) : copy;
}
