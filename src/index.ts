/**
 * Values, collections and nested state.
 *
 * @module hashwood
 */
export { compare } from './value/compare.js';
export { defineValueType } from './value/define-value-type.js';
export type { ValueTypeDefinition } from './value/define-value-type.js';
export { equals } from './value/equals.js';
export { byIdentity, byProjection, byValue } from './value/equivalence.js';
export type { Equivalence } from './value/equivalence.js';
export { hash } from './value/hash.js';
export { byRef } from './value/ref.js';
export type { Ref } from './value/ref.js';
export { defineTemporalTypes } from './value/temporal.js';

export { BiMap } from './collections/bi-map.js';
export { ChainMap } from './collections/chain-map.js';
export { HashMap } from './collections/hash-map.js';
export { HashSet } from './collections/hash-set.js';
export { isCollection } from './collections/is-collection.js';
export { List } from './collections/list.js';
export { MultiMap } from './collections/multi-map.js';
export { OrderedMap } from './collections/ordered-map.js';
export { OrderedSet } from './collections/ordered-set.js';
export { asReadonlyMap } from './collections/readonly-map.js';
export { SortedMap } from './collections/sorted-map.js';
export { SortedSet } from './collections/sorted-set.js';
export type {
  Collection,
  HashOptions,
  KeyArgument,
  SortOptions,
} from './collections/types/collection.js';
export type { ListDraft } from './collections/types/list.js';
export type {
  Change,
  MapDraft,
  MapSource,
  PersistentMap,
  ReadableMap,
} from './collections/types/map.js';
export type { RangeOptions } from './collections/types/order.js';
export type { PersistentSet, SetDraft, SetOperand } from './collections/types/set.js';

export { applyPatch } from './state/patches/apply-patch.js';
export { fromJS, toJS, toNative } from './state/convert/convert.js';
export type { FromJS, ToJS, ToNative } from './state/convert/convert-types.js';
export { diff } from './state/patches/diff.js';
export { equalsWith } from './state/compare/equals-with.js';
export { intern } from './state/caches/intern.js';
export { memoize } from './state/caches/memoize.js';
export { mergeChanges, MergeConflict } from './state/merging/merge-changes.js';
export type { Conflict } from './state/merging/merge-changes.js';
export { mergeDeep } from './state/merging/merge-deep.js';
export type { MergeOptions } from './state/merging/merge-deep.js';
export { invertPatch, PatchError } from './state/patches/patch.js';
export type { Patch, PatchOperation } from './state/patches/patch.js';
export type { Path, PathIn, ValueAt } from './state/paths/path-types.js';
export { deleteIn, getIn, hasIn, setIn, updateIn } from './state/paths/paths.js';
export type { PathOptions } from './state/paths/paths.js';
export { reconcile } from './state/merging/reconcile.js';
