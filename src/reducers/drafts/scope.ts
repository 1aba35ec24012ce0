import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { isObject } from '../../kinds/kinds.js';
import { Shape } from '../../state/containers/shapes.js';
import { CollectionDraft } from './collection-draft.js';
import { Origin, stateOf } from './draft.js';
import type { DraftState, Scope } from './draft.js';
import { draftShapeOf } from './draftable.js';
import { contentsOfForeign } from './foreign.js';
import { ListDraftState } from './list-draft.js';
import { MapDraftState } from './map-draft.js';
import { nativeStateFor, resolveDrafts } from './snapshot.js';

const FEW = 8;

function isNative(shape: Shape): boolean {
  return (
    shape === Shape.Record ||
    shape === Shape.Array ||
    shape === Shape.NativeMap ||
    shape === Shape.NativeSet
  );
}

/** The drafts of one run of a recipe. */
export class RecipeScope implements Scope {
  open = true;
  ending = false;
  readonly first: DraftState[] = [];
  adopted: Map<object, DraftState> | undefined = undefined;

  draft(value: unknown, origin: Origin): unknown {
    if (!isObject(value)) return value;
    const owner = stateOf(value)?.scope;
    if (owner === this) return value;
    // A recipe inside another must not edit the outer one's state.
    if (owner) return this.draft(this.snapshot(value), Origin.Base);
    const contents = isForeignDraft(value) ? (contentsOfForeign(value) as object) : value;
    return this.draftAnew(contents, origin);
  }

  draftAnew(value: object, origin: Origin): unknown {
    const known = origin === Origin.Adopted && this.adopted?.get(value);
    if (known) return known.proxy;
    const shape = draftShapeOf(value);
    if (shape === Shape.Leaf) return value;
    const state = this.stateFor(value, shape, origin);
    if (this.first.length < FEW) this.first.push(state);
    if (origin === Origin.Adopted && isNative(shape)) {
      this.adopted ??= new Map();
      this.adopted.set(value, state);
    }
    return state.proxy;
  }

  snapshot<T>(value: T): T {
    return resolveDrafts('produce', value, this);
  }

  private stateFor(value: object, shape: Shape, origin: Origin): DraftState {
    if (isNative(shape)) return nativeStateFor(this, origin, value, shape);
    if (shape === Shape.List) return new ListDraftState(this, origin, value as never);
    const hasValues = shape === Shape.Map || shape === Shape.Chain;
    return new (hasValues ? MapDraftState : CollectionDraft)(this, origin, value as never);
  }
}
