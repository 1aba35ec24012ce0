/** What a patch is, apart from how it is made and applied. */
import { expected } from '../../guards/arguments.js';
import { show, showPath } from '../../guards/show.js';
import { defineField } from '../../kinds/fields.js';
import { isIndex } from '../containers/shapes.js';
import type { Path } from '../paths/path-types.js';

/**
 * One step of a {@link Patch}.
 *
 * The last step of `path` is a field, an index, a key or a set's member. In a MultiMap it is a value,
 * after its key, and in a ChainMap a layer's index comes before the key. `index`, `from` and `to` are
 * positions in an insertion-ordered type.
 *
 * @example
 * ```ts
 * const operation: PatchOperation = { op: 'add', path: ['tags', 0], value: 'new' };
 * applyPatch({ tags: ['old'] }, [operation]); // => { tags: ['new', 'old'] }
 * ```
 */
export type PatchOperation =
  | { readonly op: 'add'; readonly path: Path; readonly value: unknown; readonly index?: number }
  | {
      readonly op: 'remove';
      readonly path: Path;
      readonly previous: unknown;
      readonly index?: number;
    }
  | {
      readonly op: 'replace';
      readonly path: Path;
      readonly value: unknown;
      readonly previous: unknown;
    }
  | { readonly op: 'move'; readonly path: Path; readonly from: number; readonly to: number };

/**
 * Operations that turn one value into another, in the order in which they apply. A patch is plain
 * data, which `hashwood/json` stores.
 *
 * @example
 * ```ts
 * const patch: Patch = diff({ n: 1 }, { n: 2 });
 * patch; // => [{ op: 'replace', path: ['n'], value: 2, previous: 1 }]
 * ```
 */
export type Patch = readonly PatchOperation[];

/** An operation whose path is not known yet. */
export type PathlessOperation = WithoutPath<PatchOperation>;
type WithoutPath<T> = T extends unknown ? Omit<T, 'path'> : never;

/**
 * Thrown when a patch is damaged or does not fit. Reading `path` is O(1).
 *
 * @example
 * ```ts
 * try {
 *   applyPatch({ n: 5 }, diff({ n: 1 }, { n: 2 }));
 * } catch (error) {
 *   error instanceof PatchError && error.path; // => ['n']
 * }
 * ```
 */
export class PatchError extends Error {
  declare readonly name: 'PatchError';

  constructor(
    message: string,
    /** The path of the operation that failed. */
    readonly path: Path,
  ) {
    super(`${message} at ${showPath(path)}`);
    defineField(this, 'name', 'PatchError');
  }
}

function hasFieldsOfItsOp(operation: Record<string, unknown>): boolean {
  const { op, index = 0, from, to } = operation;
  if (op === 'move') return isIndex(from) && isIndex(to);
  if (!isIndex(index)) return false;
  if (op === 'add') return 'value' in operation;
  if (op === 'remove') return 'previous' in operation;
  return op === 'replace' && 'value' in operation && 'previous' in operation;
}

/** Checks the form of each operation. */
export function checkPatch(where: string, patch: Patch): void {
  if (!Array.isArray(patch)) throw expected(where, 'an array of operations', patch);
  for (const operation of patch as unknown[]) {
    const fields = Object(operation) as Record<string, unknown>;
    const { path } = fields;
    if (!hasFieldsOfItsOp(fields) || !Array.isArray(path)) {
      const steps = Array.isArray(path) ? path : [];
      throw new PatchError(`${where}: ${show(operation)} is not an operation`, steps);
    }
  }
}

/**
 * Returns the patch that undoes `patch`. O(operations).
 *
 * @example
 * ```ts
 * applyPatch([2, 3], invertPatch(diff([1, 2], [2, 3]))); // => [1, 2]
 * ```
 */
export function invertPatch(patch: Patch): Patch {
  checkPatch('invertPatch', patch);
  return patch.map(inverse).reverse();
}

function inverse(operation: PatchOperation): PatchOperation {
  const { op, path } = operation;
  if (op === 'move') return { op, path, from: operation.to, to: operation.from };
  if (op === 'replace') return { op, path, value: operation.previous, previous: operation.value };
  const place = operation.index === undefined ? {} : { index: operation.index };
  return op === 'add'
    ? { op: 'remove', path, previous: operation.value, ...place }
    : { op: 'add', path, value: operation.previous, ...place };
}
