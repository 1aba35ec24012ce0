import { isObject } from '../../kinds/kinds.js';
import { fixedValueOf } from '../../kinds/protocol.js';

/** `part`, or what it holds if it is a draft, which has no nodes to compare and is written in place. */
export function fixedPart(part: unknown): unknown {
  return isObject(part) ? fixedValueOf(part) : part;
}
