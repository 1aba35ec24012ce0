/** Living with Immer and Mutative: marked classes, a host's drafts, and passing for one of those. */
import { IMMER_STATE, isForeignDraft } from '../../guards/foreign-drafts.js';
import { bounded } from '../../guards/limits.js';
import { valueTypeOf } from '../../kinds/declared.js';
import { setField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOfObject } from '../../kinds/kinds.js';
import { SNAPSHOT, snapshotIfDraft, traitsOf } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { mapChildren } from '../../state/containers/map-children.js';
import { copyWithEntries } from '../../state/containers/shallow-copy.js';
import { editShapeOf, entriesOf, Shape, shapeOf } from '../../state/containers/shapes.js';

const IMMERABLE: unique symbol = Symbol.for('immer-draftable');

type Marked = { [IMMERABLE]?: boolean } | undefined;

/** As `editShapeOf`, but an instance that is marked for Immer is a record. */
export function draftShapeOf(value: object): Shape {
  const shape = editShapeOf(value);
  if (shape !== Shape.Leaf || kindOfObject(value) === Kind.Record) return shape;
  const isMarked = (value as Marked)?.[IMMERABLE] || (value.constructor as Marked)?.[IMMERABLE];
  return isMarked && !valueTypeOf(value) ? Shape.Record : Shape.Leaf;
}

/** Some builds of Immer rename these fields. */
type ImmerState = { readonly modified_?: boolean; readonly base_?: Fields } | undefined;

/**
 * What a draft says when Immer asks for the field `name`. Redux Toolkit edits in place whatever
 * Immer takes for a draft, so its reducers, adapters and selectors then work inside a recipe.
 */
export function answerImmer(name: symbol, draft: { base: object; contents(): unknown }): unknown {
  if (name === IMMERABLE) return true;
  if (name !== IMMER_STATE) return undefined;
  let reads = 0;
  // `current` asks whether the draft is modified, and if not takes its base, under whatever names.
  const get = (_target: object, field: PropertyKey): unknown => {
    if (reads++) return draft.contents();
    return field === 'base_' ? draft.base : field === SNAPSHOT;
  };
  return new Proxy({}, { get });
}

/** `value` with none of another library's drafts in it. Its own library would leave one revoked. */
export const withoutForeignDrafts = /* @__PURE__ */ bounded(
  'produce',
  (value: unknown): unknown => {
    if (isForeignDraft(value)) return copyForeignDraft(value as object);
    // Immer freezes only what is finished, and a collection has refused drafts itself.
    if (!isObject(value) || Object.isFrozen(value) || traitsOf(value)) return value;
    return mapChildren(value, shapeOf(value), (child) => withoutForeignDrafts(child));
  },
);

/** What a draft of any library holds now, for a reducer that would otherwise edit it in place. */
export function contentsIfDraft<T>(value: T): T {
  return isForeignDraft(value) ? (withoutForeignDrafts(value) as T) : snapshotIfDraft(value);
}

function copyForeignDraft(draft: object): unknown {
  const state = Reflect.get(draft, IMMER_STATE) as ImmerState;
  const base = isForeignDraft(state?.base_) ? undefined : state?.base_;
  if (base && state!.modified_ === false) return base;
  const shape = draftShapeOf(draft);
  if (shape === Shape.NativeMap || shape === Shape.NativeSet) {
    const unwrap = (entry: Pair): Pair => entry.map((part) => withoutForeignDrafts(part)) as Pair;
    return copyWithEntries(draft, shape, Array.from(entriesOf(draft, shape), unwrap));
  }
  const prototype = Object.getPrototypeOf(draft) as object | null;
  const copy = (shape === Shape.Array ? [] : Object.create(prototype)) as Fields;
  for (const name of Reflect.ownKeys(draft) as string[]) {
    // A descriptor gives the value that is stored, where reading the field would make a draft.
    const { enumerable, value } = Object.getOwnPropertyDescriptor(draft, name) as Fields;
    if (!enumerable && name !== 'length') continue;
    setField(copy, name, value === base?.[name] ? value : withoutForeignDrafts(value));
  }
  return copy;
}
