/** What all drafts share. A draft is a proxy, and its `DraftState` is the proxy's handler. */
import { show } from '../../guards/show.js';
import { isObject } from '../../kinds/kinds.js';
import { SNAPSHOT } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';

/** The field under which a draft gives its state. */
export const STATE: unique symbol = Symbol();

/** One run of a recipe. */
export interface Scope {
  open: boolean;
  /** Whether the recipe has returned, and its result is being made. */
  ending: boolean;
  /** The draft of each native container that the recipe put in, so that one stored twice stays one. */
  adopted: Map<object, DraftState> | undefined;
  /** Makes a draft of `value`, or gives `value` if it is nothing that can be drafted. */
  draft(value: unknown, origin: Origin): unknown;
  /** As `draft`, for an object that is known to be no draft. */
  draftAnew(value: object, origin: Origin): unknown;
  /** The first few drafts. Finding one here is quicker than asking its proxy. */
  readonly first: readonly DraftState[];
  /** `value` with every draft in it replaced by its current contents. */
  snapshot<T>(value: T): T;
}

/** Where a draft's base comes from. */
export const enum Origin {
  /** The state before the recipe, which holds no drafts. */
  Base,
  /** A new value, which may hold drafts anywhere. */
  New,
  /** A new value that has one draft wherever it is met, as it would be one object without drafts. */
  Adopted,
}

/** Replaces drafts by their current contents. */
export interface Resolver {
  /** Whether adopted containers are copied. Put in again, the originals would share their drafts. */
  readonly detaches: boolean;
  resolve(value: unknown, scope: Scope | undefined): unknown;
  /** As `resolve`, for a collection that stands for the draft being finished, and so is no deeper. */
  resolveContents(collection: AnyCollection, scope: Scope | undefined): AnyCollection;
}

export abstract class DraftState implements ProxyHandler<object> {
  // Declared and then assigned: fields that several classes define are slow to set up in V8.
  declare readonly scope: Scope;
  declare readonly origin: Origin;
  declare readonly proxy: object;
  /** What `finish` last gave, and for whom. So a draft that is stored twice becomes one value. */
  declare finished: unknown;
  declare finishedFor: Resolver | undefined;

  constructor(scope: Scope, origin: Origin, target: object) {
    this.scope = scope;
    this.origin = origin;
    this.proxy = new Proxy(target, this);
    this.finished = undefined;
    this.finishedFor = undefined;
  }

  /** Whether this is the result of a method such as `filter`, and no part of the state. */
  get isResult(): boolean {
    return false;
  }

  /** The current contents, which are the base itself if nothing differs. Until the recipe ends, it changes nothing. */
  abstract finish(resolver: Resolver): unknown;
  protected abstract read(name: PropertyKey): unknown;
  /** Whether `read` would find a field or a method of this name. */
  protected abstract finds(name: PropertyKey): boolean;

  /** Whether `finish` must give a copy, even of a container that is unchanged. */
  protected isDetachedBy(resolver: Resolver): boolean {
    return resolver.detaches && this.origin === Origin.Adopted;
  }

  /** The contents of a child, which is detached along with its parent. */
  protected resolveChild(resolver: Resolver, held: unknown): unknown {
    const { scope } = this;
    const child = this.isDetachedBy(resolver) ? scope.draft(held, Origin.Adopted) : held;
    return resolver.resolve(child, scope);
  }

  protected checkOpen(): void {
    if (!this.scope.open) {
      throw new TypeError('produce: a draft was used after its recipe ended; keep snapshot(draft)');
    }
  }

  protected refuse(what: string): never {
    this.checkOpen();
    throw new TypeError(`produce: a draft does not allow ${what}`);
  }

  get(_target: object, name: PropertyKey): unknown {
    this.checkOpen();
    if (name === STATE) return this;
    if (name === SNAPSHOT) return () => this.scope.snapshot(this.proxy);
    return this.read(name);
  }

  has(_target: object, name: PropertyKey): boolean {
    return name === SNAPSHOT || this.finds(name);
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
  return isObject(value) ? (value as { [STATE]?: DraftState })[STATE] : undefined;
}

export function isDraft(value: unknown): boolean {
  return !!stateOf(value);
}

/** Node prints a proxy's target, and these would otherwise look empty. */
const PRINTABLE = {
  [Symbol.for('nodejs.util.inspect.custom')](this: object): unknown {
    return stateOf(this)?.scope.snapshot(this);
  },
};

// A proxy's target only decides `Array.isArray`, so all drafts share these two.
export const OBJECT_TARGET = /* @__PURE__ */ Object.create(PRINTABLE) as object;
export const ARRAY_TARGET = /* @__PURE__ */ Object.setPrototypeOf([], PRINTABLE) as object;

export function callMethod(owner: object, name: PropertyKey, args: unknown[]): unknown {
  return (owner as Record<PropertyKey, (...args: unknown[]) => unknown>)[name]!(...args);
}
