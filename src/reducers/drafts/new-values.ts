/** The recipe may still hold a container that it put in, and write to it past its draft. */
import { Shape } from '../../state/containers/shapes.js';
import type { Scope } from './draft.js';

/** Whether `draft` is found from `value` alone, so that its parent needs no copy to hold it. */
export function isAdoptedAs(scope: Scope, value: unknown, draft: unknown): boolean {
  return scope.adopted?.get(value as object)?.proxy === draft;
}

/** Returns a check that `container` still holds what it holds now. Its draft's copy would miss a write. */
export function watchForWrites(container: object, shape: Shape): () => void {
  const before = partsOf(container, shape);
  return () => {
    const now = partsOf(container, shape);
    const isSame = now.length === before.length && now.every((x, at) => Object.is(x, before[at]));
    if (isSame) return;
    throw new TypeError(
      'produce: a value that the recipe put in was used through the draft and then edited directly; read it back from the draft and edit that',
    );
  };
}

function partsOf(container: object, shape: Shape): unknown[] {
  if (shape === Shape.Array) return [...(container as unknown[])];
  const parts: unknown[] = [];
  if (shape === Shape.Record) {
    // A getter may give another object each time, so none is called.
    for (const name of Reflect.ownKeys(container)) {
      parts.push(name, Object.getOwnPropertyDescriptor(container, name)!.value);
    }
  } else {
    for (const entry of (container as Map<unknown, unknown>).entries()) parts.push(...entry);
  }
  return parts;
}
