import { isObject } from '../../kinds/kinds.js';
import { fixedValueOf, SNAPSHOT } from '../../kinds/protocol.js';

/** `part`, or what it holds if it is a draft, which has no nodes to compare and is written in place. */
export function fixedPart(part: unknown): unknown {
  // A user's proxy may answer any read with a default.
  return isObject(part) && SNAPSHOT in part ? fixedValueOf(part) : part;
}
