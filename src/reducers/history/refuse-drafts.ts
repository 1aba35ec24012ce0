import { refuseDraft } from '../../guards/foreign-drafts.js';
import { isObject } from '../../kinds/kinds.js';
import { traitsOf } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { allEntriesOf, childOf, editShapeOf, Shape } from '../../state/containers/shapes.js';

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
    // A collection has refused drafts itself.
    if (shape === Shape.Leaf || traitsOf(part)) continue;
    const knownShape = editShapeOf(known);
    for (const [step, child] of allEntriesOf(part, shape)) {
      if (!isObject(child)) continue;
      const knownChild = shape === knownShape ? childOf(known, shape, step) : undefined;
      if (child !== knownChild) pending.push([child, knownChild]);
    }
  }
}
