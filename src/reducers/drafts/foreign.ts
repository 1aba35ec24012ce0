/** Reading the draft of Immer or Mutative that a host hands to a reducer. */
import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { bounded } from '../../guards/limits.js';
import { setField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import type { Pair } from '../../kinds/protocol.js';
import { entriesOf, Shape } from '../../state/containers/shapes.js';
import { copyWithEntries } from '../../state/containers/shallow-copy.js';
import { draftShapeOf } from './draftable.js';

/**
 * The contents of another library's draft, with none of its drafts left in them. A field's descriptor
 * gives the value that is stored, where reading the field would make a further draft.
 */
export const contentsOfForeign = /* @__PURE__ */ bounded('produce', (draft: object): unknown => {
  const shape = draftShapeOf(draft);
  if (shape === Shape.NativeMap || shape === Shape.NativeSet) {
    const entries = Array.from(entriesOf(draft, shape), (entry) => entry.map(unwrap) as Pair);
    return copyWithEntries(draft, shape, entries);
  }
  const prototype = Object.getPrototypeOf(draft) as object | null;
  const copy = (shape === Shape.Array ? [] : Object.create(prototype)) as Fields;
  for (const name of Reflect.ownKeys(draft)) {
    const field = Object.getOwnPropertyDescriptor(draft, name)!;
    if (field.enumerable || name === 'length') setField(copy, name as string, unwrap(field.value));
  }
  return copy;
});

function unwrap(value: unknown): unknown {
  return isForeignDraft(value) ? contentsOfForeign(value as object) : value;
}
