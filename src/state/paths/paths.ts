import type { ChainMap } from '../../collections/chain-map.js';
import type { KeyArgument } from '../../collections/types/collection.js';
import { checkFunction, expected, optionsOf } from '../../guards/arguments.js';
import { errorUnder, Limit, reportingAs, tooDeep } from '../../guards/limits.js';
import { show, showPath } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { snapshotIfDraft, layersOf } from '../../kinds/protocol.js';
import {
  childOf,
  isFieldName,
  isKeyed,
  isSequence,
  isWritable,
  lengthOf,
  Shape,
  shapeOf,
  putChild,
  stepFinder,
} from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import { shallowCopy } from '../containers/shallow-copy.js';
import type { Path, PathIn, ValueAt } from './path-types.js';

/**
 * Options for {@link setIn} and {@link updateIn}.
 *
 * @example
 * ```ts
 * const options: PathOptions = { create: () => [] };
 * setIn({} as { tags?: string[] }, ['tags', 0], 'new', options); // => { tags: ['new'] }
 * ```
 */
export interface PathOptions {
  /**
   * Makes each level that is missing or `undefined`. `true` makes an empty map of the same type and
   * options inside a map, and a plain object elsewhere. A function gets the path to the level.
   */
  readonly create?: boolean | ((path: Path) => unknown) | undefined;
}

function checkPath(where: string, path: unknown): asserts path is Path {
  if (!Array.isArray(path)) throw expected(where, 'an array of steps as the path', path);
}

/** Whether `name` is a method that the instance's class gives it, which is no part of the data. */
function inheritsMethod(instance: object, name: PropertyKey): boolean {
  return !Object.hasOwn(instance, name) && typeof Reflect.get(instance, name) === 'function';
}

function inherits(instance: object, name: PropertyKey): boolean {
  return !Object.hasOwn(instance, name);
}

/** @param skips Tells which properties of a class instance count as absent. */
function read(where: string, root: unknown, path: unknown, skips = inheritsMethod): unknown {
  checkPath(where, path);
  try {
    for (let at = 0; at < path.length && root !== ABSENT; at++) {
      const shape = shapeOf(root);
      const step = stepFinder(root, shape)(path[at]);
      const isProperty = shape === Shape.Leaf && isObject(root) && isFieldName(step);
      root = isProperty && skips(root as object, step) ? ABSENT : childOf(root, shape, step);
    }
    return root;
  } catch (error) {
    throw errorUnder(where, error);
  }
}

/**
 * Reads the part of `root` at `path`, or gives `fallback` if there is none. A plain object is read by
 * its own fields, and a class instance by its fields and getters. One look-up a step.
 *
 * @example
 * ```ts
 * const state = { users: HashMap.from([[7, { tags: ['admin'] }]]) };
 * getIn(state, ['users', 7, 'tags', 0]); // => 'admin'
 * getIn(state, ['users', 8, 'tags'], []); // => []
 * ```
 */
export function getIn<T, const P extends Path>(
  root: T,
  path: PathIn<T, P>,
  fallback: NoInfer<ValueAt<T, P>>,
): ValueAt<T, P>;
/** As above, with no fallback or one of another type. */
export function getIn<T, const P extends Path, F = undefined>(
  root: T,
  path: PathIn<T, P>,
  fallback?: F,
): ValueAt<T, P, NoInfer<F>>;
export function getIn(root: unknown, path: unknown, fallback?: unknown): unknown {
  const value = read('getIn', root, path);
  return value === ABSENT ? fallback : value;
}

/**
 * Tells whether `root` has a part at `path`, even an `undefined` one. One look-up a step.
 *
 * @example
 * ```ts
 * hasIn({ a: [undefined] }, ['a', 0]); // => true
 * ```
 */
export function hasIn<T, const P extends Path>(root: T, path: PathIn<T, P>): boolean {
  return read('hasIn', root, path) !== ABSENT;
}

function emptyLevelIn(parent: unknown): unknown {
  const shape = shapeOf(parent);
  if (shape === Shape.Record || !isKeyed(shape)) return {};
  if (shape === Shape.NativeMap) return new Map();
  const map = snapshotIfDraft(parent as Container);
  if (shape !== Shape.Chain) return map.clear();
  // `clear` would keep the layers behind the front one.
  return layersOf(map).reduce<unknown>(
    (chain) => (chain as ChainMap<unknown, unknown>).parents(),
    map,
  );
}

/** Throws unless `path[at]` can be written in `parent`. */
function checkStep(where: string, parent: unknown, shape: Shape, path: Path, at: number): void {
  const step = path[at];
  let Fault = TypeError;
  let hint = '';
  if (isSequence(shape)) {
    const length = lengthOf(parent);
    const index = step as number;
    const least = shape === Shape.List ? -length : 0;
    if (Number.isInteger(index) && index >= least && index <= length) return;
    Fault = RangeError;
    hint = `; the index must be an integer in 0..${length}`;
  } else if (isWritable(shape) && (shape !== Shape.Record || isFieldName(step))) return;
  else if (parent === undefined) hint = '; pass { create: true } to make missing levels';
  throw new Fault(
    `${where}: cannot write ${show(step)} into ${show(parent, 4)} at ${showPath(path.slice(0, at))}${hint}`,
  );
}

/** Replaces the part at `path` with what `update` makes of it. ABSENT stands for no part. */
function write(
  where: string,
  root: unknown,
  path: unknown,
  update: (value: unknown) => unknown,
  options?: PathOptions,
): unknown {
  checkPath(where, path);
  if (path.length > Limit.Depth) throw tooDeep(where);
  const { create } = optionsOf(where, options);
  if (create && create !== true) checkFunction(where, create);
  const writeBelow = (value: unknown, at: number, outer: unknown): unknown => {
    if (at === path.length) return update(value);
    let parent = value === ABSENT ? undefined : value;
    if (parent === undefined && create) {
      parent = create === true ? emptyLevelIn(outer) : create(path.slice(0, at));
    }
    const shape = shapeOf(parent);
    checkStep(where, parent, shape, path, at);
    const step = stepFinder(parent, shape)(path[at]);
    const child = childOf(parent, shape, step);
    const next = writeBelow(child, at + 1, parent);
    return Object.is(next, child)
      ? parent
      : putChild(shallowCopy(parent, shape), shape, step, next);
  };
  return reportingAs(where, () => writeBelow(snapshotIfDraft(root), 0, undefined));
}

/**
 * Returns `root` with `value` at `path`, or `root` itself if it is there already. The index just past
 * the end of a list appends. Each step costs O(log n) in a collection, and a copy of a native level.
 *
 * @throws TypeError if a level is missing, `null`, a primitive or a class instance.
 * @throws RangeError for a bad index.
 * @example
 * ```ts
 * const state = { cells: HashMap.from([[[2, 3], { piece: 'rook' }]]) };
 * setIn(state, ['cells', [2, 3], 'piece'], 'king').cells.get([2, 3]); // => { piece: 'king' }
 * ```
 */
export function setIn<T, const P extends Path>(
  root: T,
  path: PathIn<T, P>,
  value: NoInfer<ValueAt<T, P>>,
  options?: PathOptions,
): T {
  return write('setIn', root, path, () => value, options) as T;
}

/**
 * As {@link setIn}, with what `update` makes of the part at `path`, or of `undefined` if there is
 * none. The cost is the same.
 *
 * @example
 * ```ts
 * updateIn({ hits: { home: 1 } }, ['hits', 'home'], (n) => n + 1); // => { hits: { home: 2 } }
 * ```
 */
export function updateIn<T, const P extends Path, const R extends KeyArgument<ValueAt<T, P>>>(
  root: T,
  path: PathIn<T, P>,
  update: (value: NoInfer<ValueAt<T, P, undefined>>) => R | NoInfer<ValueAt<T, P>>,
  options?: PathOptions,
): T;
export function updateIn(
  root: unknown,
  path: unknown,
  update: (value: unknown) => unknown,
  options?: PathOptions,
): unknown {
  checkFunction('updateIn', update);
  const apply = (value: unknown): unknown => update(value === ABSENT ? undefined : value);
  return write('updateIn', root, path, apply, options);
}

/**
 * Returns `root` without the part at `path`, or `root` itself if it has none. In an array or a List
 * the gap closes. The cost is that of {@link setIn}.
 *
 * @example
 * ```ts
 * deleteIn({ tags: ['a', 'b', 'c'] }, ['tags', 1]); // => { tags: ['a', 'c'] }
 * ```
 */
export function deleteIn<T, const P extends Path>(root: T, path: PathIn<T, P>): T;
export function deleteIn(root: unknown, path: unknown): unknown {
  checkPath('deleteIn', path);
  if (!path.length) throw expected('deleteIn', 'a path of at least one step', path);
  const parent = read('deleteIn', root, path.slice(0, -1), inherits);
  const shape = shapeOf(parent);
  // Only a path that could have been written counts as having nothing to delete.
  const index = path.at(-1) as number;
  const isUnwritable = isSequence(shape)
    ? !Number.isInteger(index) || (index < 0 && shape === Shape.Array)
    : shape !== Shape.Leaf && !isWritable(shape);
  if (
    !isUnwritable &&
    (!isObject(parent) || read('deleteIn', parent, path.slice(-1), inherits) === ABSENT)
  ) {
    return snapshotIfDraft(root);
  }
  return write('deleteIn', root, path, () => ABSENT);
}
