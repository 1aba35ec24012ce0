import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { isObject, isScalarRun, kindOfObject } from '../../kinds/kinds.js';
import { Shape } from '../../state/containers/shapes.js';
import { CollectionDraft } from './collection-draft.js';
import { isDraft, Origin, stateOf } from './draft.js';
import type { DraftState, Scope } from './draft.js';
import { FieldsDraft } from './fields-draft.js';
import { draftShapeOf, withoutForeignDrafts } from './foreign.js';
import { ListDraftState } from './list-draft.js';
import { MapDraftState } from './map-draft.js';
import { NativeDraft } from './native-draft.js';
import { Resolution, searched } from './resolution.js';
import { Snapshots } from './snapshots.js';

/** The recipe that is running. A snapshot of a plain object has no other way to find it. */
let running: RecipeScope | undefined;

/** The drafts of one run of a recipe. */
export class RecipeScope implements Scope {
  open = true;
  ending = false;
  private readonly outer = running;
  private snapshots: Snapshots | undefined = undefined;
  /** The one draft of each new container, by invariant 3. */
  private adopted: Map<object, DraftState> | undefined = undefined;
  /** The class instances that came in. One that holds a draft cannot be copied, and so is mended. */
  private instances: Set<object> | undefined = undefined;
  /** The nodes that held no draft when a method read them. The result does not rely on these. */
  private peeked: WeakSet<object> | undefined = undefined;

  static begin(): RecipeScope {
    running = new RecipeScope();
    return running;
  }

  /** The outermost recipe, which keeps the snapshots of all. */
  private get top(): RecipeScope {
    return this.outer?.top ?? this;
  }

  close(): void {
    this.open = false;
    running = this.outer;
  }

  draft(value: unknown, origin: Origin): unknown {
    return (isObject(value) && this.stateFor(value, origin)?.proxy) || value;
  }

  stateFor(value: object, parentOrigin: Origin): DraftState | undefined {
    const origin = this.identify(value, parentOrigin);
    if (typeof origin === 'object') {
      // A recipe inside another must not edit the outer one's state.
      if (origin.scope === this) return origin;
      return this.startDraft(origin.contents() as object, Origin.Fixed);
    }
    if (isForeignDraft(value)) {
      return this.startDraft(withoutForeignDrafts(value) as object, Origin.Loose);
    }
    const state = this.startDraft(value, origin);
    if (state?.origin === Origin.New) (this.adopted ??= new Map()).set(value, state);
    return state;
  }

  identify(value: object, parentOrigin: Origin): DraftState | Origin {
    const state = stateOf(value);
    if (state || parentOrigin === Origin.Fixed) return state ?? parentOrigin;
    const { snapshots } = this.top;
    const origin = snapshots?.originOf(value) ?? parentOrigin;
    const adopted = origin === Origin.New && this.adopted?.get(value);
    if (!adopted) return origin;
    return snapshots?.holds(value) ? Origin.Loose : adopted;
  }

  startDraft(value: object, origin: Origin): DraftState | undefined {
    const shape = draftShapeOf(value);
    const base = value as never;
    switch (shape) {
      case Shape.Record:
      case Shape.Array:
        return new FieldsDraft(this, origin, base, shape);
      case Shape.Map:
      case Shape.Chain:
        return new MapDraftState(this, origin, base);
      case Shape.List:
        return new ListDraftState(this, origin, base);
      case Shape.NativeMap:
      case Shape.NativeSet:
        return new NativeDraft(this, origin, base, shape);
      case Shape.Leaf:
        if (origin !== Origin.Fixed) (this.instances ??= new Set()).add(value);
        return undefined;
      default:
        return new CollectionDraft(this, origin, base);
    }
  }

  peek<T>(value: T): T {
    return resolveWith(this.reading(), value);
  }

  capture<T>(value: T, resolution = this.reading(), former?: unknown): T {
    const contents = resolveWith(resolution, value, former);
    const state = stateOf(value);
    this.markAsValue(
      contents,
      state?.origin === Origin.Fixed ? state.base : this.sourceOf(contents),
    );
    return contents;
  }

  private reading(): Resolution {
    return new Resolution('produce', this, (this.peeked ??= new WeakSet()), false);
  }

  markAsValue(value: unknown, source: unknown): void {
    if (!isObject(value)) return;
    // The state of an inner recipe may be plain data that holds drafts of the outer one.
    (this.top.snapshots ??= new Snapshots()).add(value, this.outer ? undefined : source);
  }

  sourceOf(snapshot: unknown): unknown {
    return this.top.snapshots?.sources.get(snapshot);
  }

  /** Ends the recipe, and gives the final contents of its draft and of what it returned. */
  end(root: DraftState | undefined, returned: unknown): [edited: unknown, returned: unknown] {
    this.ending = true;
    const resolution = new Resolution('produce', this, this.outer ? undefined : searched, false);
    const edited = root && reportingAs('produce', () => resolution.finish(root));
    const result = resolveWith(resolution, returned, root?.base);
    if (this.instances) for (const instance of this.instances) mend(instance, resolution);
    return [edited, result];
  }
}

function resolveWith<T>(resolution: Resolution, value: T, former?: unknown): T {
  if (!isObject(value)) return value;
  return reportingAs(resolution.where, () => resolution.resolve(value, Origin.New, former) as T);
}

/** An instance that holds a draft was made in the recipe, so it may be changed in place. */
function mend(instance: object, resolution: Resolution): void {
  if (isScalarRun(kindOfObject(instance))) return;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(instance))) {
    if (!isDraft(value) || Reflect.set(instance, name, resolveWith(resolution, value))) continue;
    throw new TypeError(
      `produce: ${show(instance)} holds a draft for good; give it snapshot(draft)`,
    );
  }
}

/** The recipe that `value` is a draft of, or else the one that is running. */
function scopeOf(value: unknown): RecipeScope {
  return (stateOf(value)?.scope as RecipeScope | undefined) ?? running ?? new RecipeScope();
}

/** As `snapshot`, for a version that a history keeps, and that shares what the recipe put in. */
export function versionOf<T>(value: T, former?: T): T {
  if (!running) return value;
  const scope = scopeOf(value);
  return scope.capture(value, new Resolution('produce', scope, undefined, false), former);
}

/** As `snapshot`, for a value that is only read, and so may share what a recipe put in. */
export function peek<T>(value: T): T {
  return scopeOf(value).peek(value);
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
  const scope = scopeOf(draft);
  return scope.capture(draft, new Resolution('snapshot', scope, undefined, true));
}
