import { refuseDraft } from '../../guards/foreign-drafts.js';
import { isObject } from '../../kinds/kinds.js';
import type { Pair } from '../../kinds/protocol.js';
import { childOf, entriesOf, Shape } from '../../state/containers/shapes.js';
import { fieldNames, editShapeOf } from '../../state/merging/changes/same.js';

/**
 * Throws if the plain data in `value` holds another library's draft, which that library would not find
 * inside a List, and so would leave revoked. What `value` shares with `checked` is skipped.
 */
export function refuseDraftsIn(where: string, value: unknown, checked?: unknown): void {
  const seen = new Set<unknown>();
  const pending: Pair[] = [[value, checked]];
  for (const [part, known] of pending) {
    if (part === known || seen.has(part)) continue;
    seen.add(refuseDraft(where, part));
    const shape = editShapeOf(part);
    const knownShape = editShapeOf(known);
    for (const [step, child] of childrenOf(part, shape)) {
      if (!isObject(child)) continue;
      const knownChild = shape === knownShape ? childOf(known, shape, step) : undefined;
      if (child !== knownChild) pending.push([child, knownChild]);
    }
  }
}

/** A collection has refused drafts itself. */
function childrenOf(part: unknown, shape: Shape): Iterable<Pair> {
  if (shape === Shape.Record) {
    return fieldNames(part as object).map((name) => [name, Reflect.get(part as object, name)]);
  }
  const isNative = shape === Shape.Array || shape === Shape.NativeMap || shape === Shape.NativeSet;
  return isNative ? entriesOf(part, shape) : [];
}
