import type { BiMap } from '../../collections/bi-map.js';
import type { ChainMap } from '../../collections/chain-map.js';
import type { HashSet } from '../../collections/hash-set.js';
import type { List } from '../../collections/list.js';
import type { MultiMap } from '../../collections/multi-map.js';
import { checkDepth, reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { layersOf, MOVE, snapshotIfDraft, traitsOf } from '../../kinds/protocol.js';
import { equals } from '../../value/equals.js';
import type { Finder } from '../../value/value-index.js';
import {
  childOf,
  isSequence,
  isWritable,
  Shape,
  shapeOf,
  stepFinder,
} from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import { shallowCopy } from '../containers/shallow-copy.js';
import { Splices } from '../containers/splices.js';
import { checkPatch, PatchError } from './patch.js';
import type { Patch, PatchOperation } from './patch.js';

interface Ordered extends Container {
  indexOf(key: unknown): number;
  [MOVE](from: number, to: number): Ordered;
}

/** The native containers that this patch has copied, and may change in place. */
class Drafts extends Map<unknown, Finder> {
  readonly splices = new Splices();
  /** The collections that it has made, which may hold such copies. */
  readonly holders = new WeakSet<object>();

  /** Makes sure that no array in `value` is stale. */
  settled(value: unknown): unknown {
    if (this.has(value) || this.holders.has(value as object)) this.splices.settleAll();
    return value;
  }
}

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
  const drafts = new Drafts();
  const apply = (value: unknown, operation: PatchOperation): unknown => {
    if (operation.path.length) return applyBelow(value, operation, 0, 0, drafts);
    if (operation.op !== 'replace') throw cannotApply(operation, 'the root can only be replaced');
    return checkedReplacement(operation, drafts.settled(value));
  };
  const result = reportingAs('applyPatch', () => patch.reduce(apply, root));
  drafts.splices.settleAll();
  return result as T;
}

function cannotApply({ op, path }: PatchOperation, reason: string): PatchError {
  return new PatchError(`applyPatch: cannot ${op}, for ${reason}`, path);
}

/** Checks the operation against what is at its path, and gives what takes that place. */
function checkedReplacement(operation: PatchOperation, found: unknown): unknown {
  if (operation.op === 'add') {
    if (found !== ABSENT) throw cannotApply(operation, 'the key is there already');
  } else if (found === ABSENT) throw cannotApply(operation, 'the path is missing');
  else if (operation.op === 'move') return found;
  else if (!equals(found, operation.previous)) {
    throw cannotApply(operation, `${show(found)} is there, not ${show(operation.previous)},`);
  }
  return operation.op === 'remove' ? ABSENT : operation.value;
}

function applyBelow(
  part: unknown,
  operation: PatchOperation,
  at: number,
  depth: number,
  drafts: Drafts,
): unknown {
  const { path } = operation;
  const parent = snapshotIfDraft(part);
  const shape = shapeOf(parent);
  const last = at === path.length - 1;
  checkDepth('applyPatch', depth, parent);
  if (shape === Shape.Chain) return applyToLayer(parent, operation, at, depth, drafts);
  if (shape === Shape.MultiMap && at === path.length - 2) return applyToPair(parent, operation);
  const isSet = shape === Shape.Set || shape === Shape.NativeSet;
  if (!canTakeStep(shape, path[at], last)) throw cannotApply(operation, 'the path is missing');

  const draft = drafts.has(parent) ? parent : shallowCopy(parent, shape);
  if (draft !== parent) drafts.set(draft, stepFinder(draft, shape));
  const step = drafts.has(draft) ? drafts.get(draft)!(path[at]) : path[at];
  if (last && operation.op === 'add' && isSequence(shape)) {
    if ((step as number) > drafts.splices.lengthOf(draft))
      throw cannotApply(operation, 'the index is past the end');
    if (shape === Shape.List)
      return (draft as List<unknown>).insert(step as number, operation.value);
    drafts.splices.insert(draft as unknown[], step as number, operation.value);
    return draft;
  }
  const child = isSet
    ? memberOf(draft as Container, step)
    : drafts.splices.childOf(draft, shape, step);
  const next = last
    ? checkedReplacement(operation, drafts.settled(child))
    : applyBelow(child, operation, at + 1, depth + 1, drafts);
  let result: unknown;
  if (Object.is(next, child)) result = parent;
  else if (isSet) result = withMember(draft, operation, step, next);
  else if (
    shape === Shape.BiMap &&
    belongsToAnotherKey(draft as BiMap<unknown, unknown>, step, drafts.settled(next))
  ) {
    throw cannotApply(operation, 'the value belongs to another key');
  } else result = drafts.splices.putChild(draft, shape, step, next);
  if (last) result = withKeyPositioned(parent, result, operation, step);
  if (traitsOf(result)) drafts.holders.add(result as object);
  return result;
}

function canTakeStep(shape: Shape, step: unknown, isLast: boolean): boolean {
  if (isSequence(shape)) return Number.isInteger(step) && (step as number) >= 0;
  if (shape === Shape.Record) return typeof step === 'string' || typeof step === 'number';
  if (shape === Shape.Set || shape === Shape.NativeSet) return isLast;
  return isWritable(shape);
}

function memberOf(set: Container, step: unknown): unknown {
  return set.has(step) ? step : ABSENT;
}

function belongsToAnotherKey(map: BiMap<unknown, unknown>, key: unknown, value: unknown): boolean {
  return !equals(map.getKey(value, key), key);
}

function withMember(
  set: unknown,
  operation: PatchOperation,
  member: unknown,
  next: unknown,
): unknown {
  if (next !== ABSENT && !equals(next, member)) {
    throw cannotApply(operation, 'the value is not the member that the path names');
  }
  const members = set as HashSet<unknown>;
  if (traitsOf(set)) return next === ABSENT ? members.delete(member) : members.add(member);
  if (next === ABSENT) Set.prototype.delete.call(set, member);
  else Set.prototype.add.call(set, member);
  return set;
}

/** Checks and sets the position of the key that the operation has just written. */
function withKeyPositioned(
  before: unknown,
  after: unknown,
  operation: PatchOperation,
  key: unknown,
): unknown {
  if (traitsOf(before)?.order !== 'insertion') {
    if (operation.op === 'move') throw cannotApply(operation, 'there is no insertion order');
    return after;
  }
  if (operation.op === 'replace') return after;
  // Only the fields of its own kind, for `checkPatch` has checked no others.
  const { from, to } =
    operation.op === 'move' ? operation : { from: operation.index, to: operation.index };
  if (to === undefined) return after;
  const position = ((operation.op === 'add' ? after : before) as Ordered).indexOf(key);
  if (operation.op !== 'add' && position !== from) {
    throw cannotApply(operation, `the key is at position ${position}, not ${from},`);
  }
  if (operation.op === 'remove') return after;
  if (to >= (after as Ordered).size) throw cannotApply(operation, 'the position is past the end');
  return (after as Ordered)[MOVE](position, to);
}

function applyToLayer(
  chain: unknown,
  operation: PatchOperation,
  at: number,
  depth: number,
  drafts: Drafts,
): unknown {
  const index = operation.path[at];
  const layer = childOf(layersOf(chain as Container), Shape.Array, index);
  if (at === operation.path.length - 1)
    throw cannotApply(operation, 'a layer needs a key after it');
  const next = applyBelow(layer, operation, at + 1, depth, drafts) as Container;
  if (next === layer) return chain;
  const result = (chain as ChainMap<unknown, unknown>).withLayer(index as number, next);
  drafts.holders.add(result);
  return result;
}

function applyToPair(parent: unknown, operation: PatchOperation): unknown {
  const map = parent as MultiMap<unknown, unknown>;
  const [key, value] = operation.path.slice(-2);
  const values = applyBelow(map.get(key), operation, operation.path.length - 1, 0, new Drafts());
  return (values as Container).has(value) ? map.add(key, value) : map.delete(key, value);
}
