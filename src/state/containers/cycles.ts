import { heldItems } from '../../guards/holes.js';
import { isObject } from '../../kinds/kinds.js';
import { layersOf } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { isKeyed, Shape, shapeOf } from './shapes.js';

/** The keys, values, items or layers of a container, in a new array. */
export function partsOf(value: object): unknown[] {
  const shape = shapeOf(value);
  if (shape === Shape.Leaf) return [];
  if (shape === Shape.Record) return Object.values(value);
  if (shape === Shape.Chain) return [...layersOf(value as AnyCollection)];
  if (shape === Shape.Array) return [...heldItems(value as unknown[])];
  const items = [...(value as Iterable<unknown>)];
  return isKeyed(shape) ? items.flat() : items;
}

/** Whether some container in `root` holds itself. It uses no recursion, so any depth is safe. */
export function isCyclic(root: unknown): boolean {
  const open = new Set<object>();
  const finished = new Set<object>();
  const stack: { owner: object; parts: unknown[] }[] = [{ owner: {}, parts: [root] }];
  while (stack.length) {
    const { owner, parts } = stack.at(-1)!;
    if (!parts.length) {
      stack.pop();
      open.delete(owner);
      finished.add(owner);
      continue;
    }
    const part = parts.pop();
    if (!isObject(part) || finished.has(part)) continue;
    if (open.has(part)) return true;
    open.add(part);
    stack.push({ owner: part, parts: partsOf(part) });
  }
  return false;
}
