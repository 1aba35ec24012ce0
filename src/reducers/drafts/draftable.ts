/** Which values get a draft, and how they are copied. */
import { valueTypeOf } from '../../kinds/declared.js';
import { Kind, kindOfObject } from '../../kinds/kinds.js';
import { isElement } from '../../state/levels/details.js';
import { Level, levelOf } from '../../state/levels/levels.js';
import { shallowCopy } from '../../state/levels/shallow-copy.js';

const IMMERABLE = Symbol.for('immer-draftable');

type Marked = { [IMMERABLE]?: boolean } | undefined;

/** As `levelOf`. An element is a leaf, and an instance that is marked for Immer is a record. */
export function draftLevelOf(value: object): Level {
  const level = levelOf(value);
  if (level === Level.Record) return isElement(value) ? Level.Leaf : level;
  if (level !== Level.Leaf) return level;
  const isMarked = (value as Marked)?.[IMMERABLE] || (value.constructor as Marked)?.[IMMERABLE];
  return isMarked && !valueTypeOf(value) ? Level.Record : Level.Leaf;
}

export function copyForDraft<T extends object>(value: T, level: Level): T {
  if (level === Level.Record && Object.getPrototypeOf(value) === Object.prototype)
    return { ...value };
  const copy = shallowCopy(value, level) as T;
  const isInstance = level === Level.Record && kindOfObject(value) !== Kind.Record;
  return isInstance ? Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object) : copy;
}
