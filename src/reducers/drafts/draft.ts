/**
 * What all drafts share. A draft is a proxy, and its `DraftState` is the proxy's handler. It reads
 * from its `base`, writes to a copy or a later version, and `finish` gives what it holds.
 *
 * Invariants (test/reducers/identity.test.ts checks each by number):
 *  1. Nothing but a draft is written to. Every container that is read out of a draft is a draft.
 *  2. A draft is one object. Stored in two places, an edit shows in both.
 *  3. So is a native container that the recipe made or was given, as it would be without drafts.
 *  4. What is read from the state, from a snapshot or from a collection is a value, and so are
 *     its parts. Each place where a value stands has a draft of its own.
 *  5. A container that is put into a draft is stored as its draft. So a child that is no draft has
 *     the origin of its parent.
 *  6. The result holds no draft, and no cache changes it.
 */
import { show } from '../../guards/show.js';
import { isObject } from '../../kinds/kinds.js';
import { SNAPSHOT } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { answerImmer } from './foreign.js';

/** The field under which a draft gives its state. */
const STATE: unique symbol = Symbol();

/** Where a container comes from. */
export const enum Origin {
  /** A value that holds no draft, and so is never searched. */
  Fixed,
  /** A value that may hold drafts. */
  Loose,
  /** An object with an identity, by invariant 3. It may hold drafts. */
  New,
}

/** One run of a recipe. */
export interface Scope {
  readonly open: boolean;
  /** Whether the recipe has returned, and its result is being made. */
  readonly ending: boolean;
  /** The draft for `value`, or `value` itself if it is nothing that can be drafted. */
  draft(value: unknown, origin: Origin): unknown;
  /** The state of that draft. */
  stateFor(value: object, origin: Origin): DraftState | undefined;
  /** The one draft that `value` is or has already, or else its own origin in a parent of `origin`. */
  identify(value: object, origin: Origin): DraftState | Origin;
  /** A new draft of `value`, or `undefined` for a leaf. */
  startDraft(value: object, origin: Origin): DraftState | undefined;
  /** `value` without drafts, to be read and dropped. */
  peek<T>(value: T): T;
  /** `value` without drafts, to be kept. From here on it is a value, by invariant 4. */
  capture<T>(value: T): T;
  /** Notes a snapshot, and the fixed value that it was made from. */
  markAsValue(value: unknown, source: unknown): void;
  sourceOf(snapshot: object): unknown;
}

/**
 * Replaces drafts by their current contents. `former` is a fixed value that stood in the same place.
 * What the two share holds no draft, and is not searched.
 */
export interface Resolver {
  /** Whether a new container is copied even if it is unchanged, since the recipe may yet edit it. */
  readonly detaches: boolean;
  resolve(value: unknown, origin: Origin, former?: unknown): unknown;
  finish(state: DraftState, former?: unknown): unknown;
  /** As `resolve`, for a collection that stands for the draft being finished, and so is no deeper. */
  resolveContents(collection: AnyCollection): AnyCollection;
}

export abstract class DraftState<T extends object = object> implements ProxyHandler<object> {
  readonly proxy: object;
  /** Whether this is the result of a method such as `filter`, and no part of the state. */
  isResult = false;
  /** What `finish` last gave, and for whom. So a draft that is stored twice becomes one value. */
  finished: unknown = undefined;
  finishedFor: Resolver | undefined = undefined;

  constructor(
    readonly scope: Scope,
    public origin: Origin,
    readonly base: T,
  ) {
    this.proxy = new Proxy(Array.isArray(base) ? ARRAY_TARGET : OBJECT_TARGET, this);
    // A proxy finds an own trap sooner than an inherited one.
    this.get = DraftState.prototype.get;
  }

  /** Whether `finish` is known to give the base. */
  get isPristine(): boolean {
    return false;
  }

  /** The current contents, which are the base itself if nothing differs. Until the recipe ends, it changes nothing. */
  abstract finish(resolver: Resolver, former?: unknown): unknown;
  protected abstract read(name: PropertyKey): unknown;
  /** The base, or what has taken its place. It throws once the recipe has ended. */
  protected abstract get latest(): T;

  protected checkOpen(): void {
    if (!this.scope.open) {
      throw new TypeError('produce: a draft was used after its recipe ended; keep snapshot(draft)');
    }
  }

  protected refuse(what: string): never {
    this.checkOpen();
    throw new TypeError(`produce: a draft does not allow ${what}`);
  }

  contents(): unknown {
    return this.scope.capture(this.proxy);
  }

  get(_target: object, name: PropertyKey): unknown {
    if (typeof name !== 'symbol') return this.read(name);
    this.checkOpen();
    if (name === STATE) return this;
    if (name === SNAPSHOT) return () => this.contents();
    return answerImmer(name, this) ?? this.read(name);
  }

  has(_target: object, name: PropertyKey): boolean {
    return name === SNAPSHOT || name in this.latest;
  }

  set(_target: object, name: PropertyKey, _value: unknown): boolean {
    return this.refuse(`assigning ${show(name)} on a map, a set or a List; call its methods`);
  }

  deleteProperty(_target: object, name: PropertyKey): boolean {
    return this.refuse(
      `deleting the field ${show(name)} of a map, a set or a List; call its methods`,
    );
  }

  ownKeys(): (string | symbol)[] {
    this.checkOpen();
    return [];
  }

  defineProperty(): boolean {
    return this.refuse('Object.defineProperty');
  }

  setPrototypeOf(): boolean {
    return this.refuse('a new prototype');
  }

  preventExtensions(): boolean {
    return this.refuse('freezing');
  }
}

export function stateOf(value: unknown): DraftState | undefined {
  const state = isObject(value) && (value as { [STATE]?: unknown })[STATE];
  // A user's proxy may answer any read with a default.
  return state && state instanceof DraftState ? (state as DraftState) : undefined;
}

export function isDraft(value: unknown): boolean {
  return !!stateOf(value);
}

/** Node prints a proxy's target, and these would otherwise look empty. */
const PRINTABLE = {
  [Symbol.for('nodejs.util.inspect.custom')](this: object): unknown {
    return stateOf(this)?.scope.peek(this);
  },
};

// A proxy's target only decides `Array.isArray`, so all drafts share these two.
const OBJECT_TARGET = /* @__PURE__ */ Object.create(PRINTABLE) as object;
const ARRAY_TARGET = /* @__PURE__ */ Object.setPrototypeOf([], PRINTABLE) as object;

export type Callback = (...args: unknown[]) => unknown;

export function callMethod<R = unknown>(owner: object, name: PropertyKey, args: unknown[]): R {
  return (owner as Record<PropertyKey, Callback>)[name]!(...args) as R;
}

export function* mapLazily<T, U>(
  items: Iterable<T>,
  map: (item: T, index: number) => U,
): Generator<U> {
  let index = 0;
  for (const item of items) yield map(item, index++);
}

/** A container as its parent stores it, and the draft that stands for it there. */
export interface Child {
  readonly value: unknown;
  readonly state: DraftState;
}
