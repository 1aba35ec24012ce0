import type { BiMap } from '../../collections/bi-map.js';
import type { ChainMap } from '../../collections/chain-map.js';
import type { MultiMap } from '../../collections/multi-map.js';
import { checkDepth, reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { layersOf, MOVE, snapshotIfDraft, traitsOf } from '../../kinds/protocol.js';
import { equals } from '../../value/equals.js';
import type { Finder } from '../../value/value-index.js';
import {
  childOf,
  isIndex,
  isSequence,
  isSet,
  isWritable,
  Shape,
  shapeOf,
  stepFinder,
} from '../containers/shapes.js';
import type { Container, OrderedContainer } from '../containers/shapes.js';
import { shallowCopy } from '../containers/shallow-copy.js';
import { Splices } from '../containers/splices.js';
import { checkPatch, PatchError } from './patch.js';
import type { Patch, PatchOperation } from './patch.js';

type AnyBiMap = BiMap<unknown, unknown>;

/**
 * Returns `root` with `patch` applied. Nothing is changed in place, so a failure leaves `root` as it
 * was. Each step costs O(log n) in a collection; a native level is copied once for the whole patch.
 *
 * @throws PatchError if a path is missing, an added key is there, or `previous` is not what is there.
 * @example
 * ```ts
 * const patch = diff({ tags: ['a'], n: 1 }, { tags: ['a', 'b'], n: 1 });
 * applyPatch({ tags: ['a'], n: 9 }, patch); // => { tags: ['a', 'b'], n: 9 }
 * ```
 */
export function applyPatch<T>(root: T, patch: Patch): T {
  checkPatch('applyPatch', patch);
  return reportingAs('applyPatch', () => new Patcher(equals).apply(root, patch)) as T;
}

/**
 * Applies a patch that is known to be made for `root`. It does not compare `previous`, for an instance
 * that compares by identity is another once it has been read from text.
 */
export function replayPatch(root: unknown, patch: Patch): unknown {
  return new Patcher(() => true).apply(root, patch);
}

/** One application of a patch. It copies a native container once, and then changes the copy in place. */
class Patcher {
  /** Each copy, with its `stepFinder`. */
  readonly #copies = new Map<unknown, Finder>();
  /** The collections that the patch has made, which may hold copies. */
  readonly #holders = new WeakSet<object>();
  readonly #splices = new Splices();

  constructor(private readonly isPrevious: (found: unknown, previous: unknown) => boolean) {}

  apply(root: unknown, patch: Patch): unknown {
    let result = root;
    for (const operation of patch) {
      if (operation.path.length) result = this.#below(result, operation, 0, 0);
      else if (operation.op === 'replace') result = this.#replacement(operation, result);
      else throw cannotApply(operation, 'the root can only be replaced');
    }
    this.#splices.settleAll();
    return result;
  }

  /** Makes sure that no array in `value` is stale. */
  #settled(value: unknown): unknown {
    if (this.#copies.has(value) || this.#holders.has(value as object)) this.#splices.settleAll();
    return value;
  }

  /** Checks the operation against what is at its path, and gives what takes that place. */
  #replacement(operation: PatchOperation, part: unknown): unknown {
    const found = this.#settled(part);
    if (operation.op === 'add') {
      if (found !== ABSENT) throw cannotApply(operation, 'the key is there already');
    } else if (found === ABSENT) throw cannotApply(operation, 'the path is missing');
    else if (operation.op === 'move') return found;
    else if (!this.isPrevious(found, operation.previous)) {
      throw cannotApply(operation, `${show(found)} is there, not ${show(operation.previous)},`);
    }
    return operation.op === 'remove' ? ABSENT : operation.value;
  }

  /** Applies the operation from step `at` of its path on, to a part inside `depth` containers. */
  #below(part: unknown, operation: PatchOperation, at: number, depth: number): unknown {
    const parent = snapshotIfDraft(part) as Container;
    const shape = shapeOf(parent);
    const { path } = operation;
    const isLast = at === path.length - 1;
    checkDepth('applyPatch', depth, parent);
    let result: unknown;
    if (shape === Shape.Chain) {
      if (isLast) throw cannotApply(operation, 'a layer needs a key after it');
      const layer = childOf(layersOf(parent), Shape.Array, path[at]);
      const next = this.#below(layer, operation, at + 1, depth);
      const chain = parent as unknown as ChainMap<unknown, unknown>;
      result = next === layer ? chain : chain.withLayer(path[at] as number, next as Container);
    } else if (shape === Shape.MultiMap && at === path.length - 2) {
      const [key, value] = path.slice(at);
      const values = this.#below(parent.get(key), operation, at + 1, depth) as Container;
      const map = parent as unknown as MultiMap<unknown, unknown>;
      result = values.has(value) ? map.add(key, value) : map.delete(key, value);
    } else {
      if (!canTakeStep(shape, path[at], isLast))
        throw cannotApply(operation, 'the path is missing');
      result = this.#atChild(parent, shape, operation, at, depth);
    }
    if (result !== parent && traitsOf(result)) this.#holders.add(result as object);
    return result;
  }

  #atChild(
    parent: unknown,
    shape: Shape,
    operation: PatchOperation,
    at: number,
    depth: number,
  ): unknown {
    const { path } = operation;
    const isLast = at === path.length - 1;
    const copy = this.#copies.has(parent) ? parent : shallowCopy(parent, shape);
    if (copy !== parent) this.#copies.set(copy, stepFinder(copy, shape));
    const step = this.#copies.has(copy) ? this.#copies.get(copy)!(path[at]) : path[at];
    if (isLast && operation.op === 'add' && isSequence(shape)) {
      const isPastEnd = (step as number) > this.#splices.lengthOf(copy);
      if (isPastEnd) throw cannotApply(operation, 'the index is past the end');
      return this.#splices.insert(copy, step as number, operation.value);
    }
    const child = isSet(shape)
      ? memberOf(copy as Container, step)
      : this.#splices.childOf(copy, shape, step);
    const next = isLast
      ? this.#replacement(operation, child)
      : this.#below(child, operation, at + 1, depth + 1);
    let result = parent;
    if (!Object.is(next, child)) {
      if (isSet(shape) && next !== ABSENT && !equals(next, step)) {
        throw cannotApply(operation, 'the value is not the member that the path names');
      }
      if (
        shape === Shape.BiMap &&
        !equals((copy as AnyBiMap).getKey(this.#settled(next), step), step)
      ) {
        throw cannotApply(operation, 'the value belongs to another key');
      }
      result = this.#splices.putChild(copy, shape, step, next);
    }
    return isLast ? withKeyPositioned(parent, result, operation) : result;
  }
}

function cannotApply({ op, path }: PatchOperation, reason: string): PatchError {
  return new PatchError(`applyPatch: cannot ${op}, for ${reason}`, path);
}

function canTakeStep(shape: Shape, step: unknown, isLast: boolean): boolean {
  if (isSequence(shape)) return isIndex(step);
  if (shape === Shape.Record) return typeof step === 'string' || typeof step === 'number';
  if (isSet(shape)) return isLast;
  return isWritable(shape);
}

function memberOf(set: Container, step: unknown): unknown {
  return set.has(step) ? step : ABSENT;
}

/** Checks and sets the position of the key that the operation has just written. */
function withKeyPositioned(before: unknown, after: unknown, operation: PatchOperation): unknown {
  if (traitsOf(before)?.order !== 'insertion') {
    if (operation.op === 'move') throw cannotApply(operation, 'there is no insertion order');
    return after;
  }
  if (operation.op === 'replace') return after;
  // Only the fields of its own kind, for `checkPatch` has checked no others.
  const { from, to } =
    operation.op === 'move' ? operation : { from: operation.index, to: operation.index };
  if (to === undefined) return after;
  const key = operation.path.at(-1);
  const position = ((operation.op === 'add' ? after : before) as OrderedContainer).indexOf(key);
  if (operation.op !== 'add' && position !== from) {
    throw cannotApply(operation, `the key is at position ${position}, not ${from},`);
  }
  if (operation.op === 'remove') return after;
  if (to >= (after as OrderedContainer).size)
    throw cannotApply(operation, 'the position is past the end');
  return (after as OrderedContainer)[MOVE](position, to);
}
