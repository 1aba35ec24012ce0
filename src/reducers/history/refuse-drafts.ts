import { refuseDraft } from '../../guards/foreign-drafts.js';
import { isObject } from '../../kinds/kinds.js';
import type { Pair } from '../../kinds/protocol.js';
import { childOf, entriesOf, Level } from '../../state/levels/levels.js';
import { fieldNames, mergeLevelOf } from '../../state/merging/changes/same.js';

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
    const level = mergeLevelOf(part);
    const knownLevel = mergeLevelOf(known);
    for (const [step, child] of childrenOf(part, level)) {
      if (!isObject(child)) continue;
      const knownChild = level === knownLevel ? childOf(known, level, step) : undefined;
      if (child !== knownChild) pending.push([child, knownChild]);
    }
  }
}

/** A collection has refused drafts itself. */
function childrenOf(part: unknown, level: Level): Iterable<Pair> {
  if (level === Level.Record) {
    return fieldNames(part as object).map((name) => [name, Reflect.get(part as object, name)]);
  }
  const isNative = level === Level.Array || level === Level.NativeMap || level === Level.NativeSet;
  return isNative ? entriesOf(part, level) : [];
}
