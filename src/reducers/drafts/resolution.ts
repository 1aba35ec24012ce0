/** Replacing the drafts in a value by their current contents. */
import { NodeView, partsOfCollection } from '../../collections/internals.js';
import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { bounded, Limit, tooDeep } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { mapChildren, mapLayers } from '../../state/containers/map-children.js';
import { shapeOf } from '../../state/containers/shapes.js';
import { callMethod, Origin, stateOf } from './draft.js';
import type { DraftState, Resolver, Scope } from './draft.js';
import { withoutForeignDrafts } from './foreign.js';

/**
 * The nodes of collections in and below which there is no draft, and later versions share most of them.
 * A node comes in only once no recipe is left that could put a draft into one of its values.
 */
export const searched = /* @__PURE__ */ new WeakSet<object>();

export class Resolution implements Resolver {
  private depth = 0;
  /** What each object that holds a draft has become, by origin. One that is stored twice stays one. */
  private replaced: Map<object, unknown>[] | undefined = undefined;
  /** For the value that `search` is about to enter. */
  private former: unknown = undefined;
  private search: ((value: object, origin: Origin) => unknown) | undefined = undefined;

  /** `memory` takes the nodes that are found to hold no draft. */
  constructor(
    readonly where: string,
    private scope: Scope,
    private readonly memory: WeakSet<object> | undefined,
    private readonly isSnapshot: boolean,
  ) {}

  get detaches(): boolean {
    return this.isSnapshot && this.depth > 0;
  }

  resolve(value: unknown, parentOrigin: Origin, former?: unknown): unknown {
    if (!isObject(value) || value === former) return value;
    const origin = this.scope.identify(value, parentOrigin);
    if (typeof origin === 'object') return this.finish(origin, former);
    if (origin === Origin.Fixed) return value;
    const known = this.replaced?.[origin]?.get(value);
    if (known) return known;
    this.search ??= bounded(this.where, (part, within) => this.resolveInside(part, within));
    this.former = this.scope.sourceOf(value) ?? former;
    const result = this.search(value, origin);
    if (result !== value) ((this.replaced ??= [])[origin] ??= new Map()).set(value, result);
    return result;
  }

  finish(state: DraftState, former?: unknown): unknown {
    if (state.finishedFor === this) return state.finished;
    if (++this.depth > Limit.Depth) throw tooDeep(this.where);
    const { scope } = this;
    this.scope = state.scope;
    const { origin, base } = state;
    const source = origin === Origin.Fixed ? base : state.scope.sourceOf(base);
    state.finished = state.finish(this, source ?? former);
    state.finishedFor = this;
    this.scope = scope;
    this.depth--;
    return state.finished;
  }

  private resolveInside(value: object, origin: Origin): unknown {
    if (isForeignDraft(value)) return this.resolve(withoutForeignDrafts(value), Origin.Loose);
    if (traitsOf(value)) return this.resolveContents(value as AnyCollection);
    // An unedited draft of a container searches it, and copies it only if it holds a draft.
    return this.scope.startDraft(value, origin)?.finish(this, this.former) ?? value;
  }

  resolveContents(collection: AnyCollection): AnyCollection {
    const { shape, equivalence } = collection[TRAITS];
    if (shape === 'chain') {
      const resolveLayer = (layer: unknown): unknown =>
        stateOf(layer)?.finish(this) ?? this.resolveContents(layer as AnyCollection);
      return mapLayers(collection, resolveLayer) as AnyCollection;
    }
    // Keys are copied, drafts and all, except under an equivalence.
    const holdsOnlyCopies = shape !== 'map' && shape !== 'list' && !equivalence;
    if (holdsOnlyCopies || !this.holdsDrafts(collection)) return collection;
    const resolve = (part: unknown): unknown => this.resolve(part, Origin.Loose);
    if (!equivalence) return mapChildren(collection, shapeOf(collection), resolve) as AnyCollection;
    const empty = callMethod<AnyCollection>(collection, 'clear', []);
    if (shape === 'set') return callMethod(empty, 'union', [Array.from(collection, resolve)]);
    const entries = Array.from(collection as Iterable<Pair>, (entry) => entry.map(resolve));
    return callMethod(empty, 'merge', [entries]);
  }

  private holdsDrafts(collection: AnyCollection): boolean {
    const nodes: object[] = [];
    const pending = partsOfCollection(collection, !!collection[TRAITS].equivalence);
    while (pending.length) {
      const part = pending.pop();
      if (!(part instanceof NodeView)) {
        if (!Object.is(this.resolve(part, Origin.Loose), part)) return true;
      } else if (!searched.has(part.node) && !this.memory?.has(part.node)) {
        nodes.push(part.node);
        pending.push(...part.parts());
      }
    }
    for (const node of nodes) this.memory?.add(node);
    return false;
  }
}
