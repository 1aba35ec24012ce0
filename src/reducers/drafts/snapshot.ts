/** Replacing the drafts in a value by their current contents. */
import { NodeView, partsOfCollection } from '../../collections/internals.js';
import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { bounded, errorUnder, Limit, tooDeep } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { isObject, isScalarRun, kindOfObject } from '../../kinds/kinds.js';
import { TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { Shape, shapeOf } from '../../state/containers/shapes.js';
import { mapChildren, mapLayers } from '../../state/containers/map-children.js';
import { callMethod, isDraft, Origin, stateOf } from './draft.js';
import type { DraftState, Resolver, Scope } from './draft.js';
import { draftShapeOf } from './draftable.js';
import { FieldsDraft } from './fields-draft.js';
import { contentsOfForeign } from './foreign.js';
import { NativeDraft } from './native-draft.js';

/** The nodes of collections in and below which there is no draft. Later versions share most of them. */
const searched = /* @__PURE__ */ new WeakSet<object>();

class Resolution implements Resolver {
  private depth = 0;
  /** What each object that holds a draft has become. One that is stored twice stays one. */
  private replaced: Map<object, unknown> | undefined = undefined;
  private search: ((value: object, scope: Scope | undefined) => unknown) | undefined = undefined;

  constructor(
    private readonly where: string,
    readonly detaches: boolean,
  ) {}

  resolve(value: unknown, scope: Scope | undefined): unknown {
    if (!isObject(value)) return value;
    if (scope)
      for (const state of scope.first) if (state.proxy === value) return this.finish(state);
    // A new object and its draft are one thing.
    const state = stateOf(value) ?? scope?.adopted?.get(value);
    if (state) return this.finish(state);
    const known = this.replaced?.get(value);
    if (known) return known;
    this.search ??= bounded(this.where, (part, within) => this.resolveInside(part, within));
    const result = this.search(value, scope);
    if (result !== value) (this.replaced ??= new Map()).set(value, result);
    return result;
  }

  private finish(state: DraftState): unknown {
    if (state.finishedFor !== this) {
      if (++this.depth > Limit.Depth) throw tooDeep(this.where);
      state.finished = state.finish(this);
      state.finishedFor = this;
      this.depth--;
    }
    return state.finished;
  }

  private resolveInside(value: object, scope: Scope | undefined): unknown {
    // Its own library would not find it inside a collection, and would leave it there revoked.
    if (isForeignDraft(value)) return this.resolve(contentsOfForeign(value), scope);
    if (traitsOf(value)) return this.resolveContents(value as AnyCollection, scope);
    const shape = draftShapeOf(value);
    if (shape === Shape.Leaf) return this.resolveInstance(value, scope);
    // An unedited draft of a new container searches it, and copies it only if it holds a draft.
    return nativeStateFor(scope ?? NO_RECIPE, Origin.New, value, shape).finish(this);
  }

  /** An instance cannot be copied. One that holds a draft was made in the recipe, so it is mended in place. */
  private resolveInstance(instance: object, scope: Scope | undefined): object {
    if (isScalarRun(kindOfObject(instance))) return instance;
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(instance))) {
      if (!isDraft(value) || !scope?.ending) continue;
      if (!Reflect.set(instance, name, this.resolve(value, scope))) {
        throw new TypeError(
          `produce: ${show(instance)} holds a draft for good; give it snapshot(draft)`,
        );
      }
    }
    return instance;
  }

  resolveContents(collection: AnyCollection, scope: Scope | undefined): AnyCollection {
    const { shape, equivalence } = collection[TRAITS];
    if (shape === 'chain') {
      const resolveLayer = (layer: unknown): unknown =>
        stateOf(layer)?.finish(this) ?? this.resolveContents(layer as AnyCollection, scope);
      return mapLayers(collection, resolveLayer) as AnyCollection;
    }
    // Keys are copied, drafts and all, except under an equivalence.
    const holdsOnlyCopies = shape !== 'map' && shape !== 'list' && !equivalence;
    if (holdsOnlyCopies || !this.holdsDrafts(collection, scope)) return collection;
    const resolve = (part: unknown): unknown => this.resolve(part, scope);
    if (!equivalence) return mapChildren(collection, shapeOf(collection), resolve) as AnyCollection;
    const empty = callMethod(collection, 'clear', []) as AnyCollection;
    if (shape === 'set')
      return callMethod(empty, 'union', [Array.from(collection, resolve)]) as AnyCollection;
    const entries = Array.from(collection as Iterable<Pair>, (entry) => entry.map(resolve));
    return callMethod(empty, 'merge', [entries]) as AnyCollection;
  }

  private holdsDrafts(collection: AnyCollection, scope: Scope | undefined): boolean {
    const nodes: object[] = [];
    const pending = partsOfCollection(collection, !!collection[TRAITS].equivalence);
    while (pending.length) {
      const part = pending.pop();
      if (!(part instanceof NodeView)) {
        if (!Object.is(this.resolve(part, scope), part)) return true;
      } else if (!searched.has(part.node)) {
        nodes.push(part.node);
        pending.push(...part.parts());
      }
    }
    for (const node of nodes) searched.add(node);
    return false;
  }
}

/** The state for a new draft of a plain object, an array, or a native Map or Set. */
export function nativeStateFor(
  scope: Scope,
  origin: Origin,
  base: object,
  shape: Shape,
): DraftState {
  const hasFields = shape === Shape.Record || shape === Shape.Array;
  return new (hasFields ? FieldsDraft : NativeDraft)(scope, origin, base as never, shape);
}

/** Stands in where a value is searched outside any recipe. Finishing a draft makes no other. */
const NO_RECIPE = { ending: false, first: [] as Scope['first'] } as Scope;

/** `value` with every draft in it replaced. Errors name `where`. */
export function resolveDrafts<T>(where: string, value: T, scope?: Scope, detaches = false): T {
  if (!isObject(value)) return value;
  try {
    return new Resolution(where, detaches).resolve(value, scope) as T;
  } catch (error) {
    throw errorUnder(where, error);
  }
}

/** As `snapshot`, for a value that is only read, and so may share what a recipe put in. */
export function contentsOf<T>(value: T): T {
  return resolveDrafts('snapshot', value);
}

/**
 * Gives the current contents of a draft as an ordinary value, which later edits leave alone and which
 * outlives the recipe. Any other value comes back with the drafts in it replaced. The cost is in
 * proportion to the edits, and to the size of new values.
 *
 * @example
 * ```ts
 * produce({ rows: List.of(1), before: List.empty<number>() }, (draft) => {
 *   draft.before = snapshot(draft.rows);
 *   draft.rows.push(2);
 * }); // => { rows: List.of(1, 2), before: List.of(1) }
 * ```
 */
export function snapshot<T>(draft: T): T {
  return resolveDrafts('snapshot', draft, undefined, true);
}
