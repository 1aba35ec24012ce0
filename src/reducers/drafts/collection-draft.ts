import type { KeysOnly, MethodName } from '../../collections/families.js';
import type { HashSet } from '../../collections/hash-set.js';
import { haveSameParts } from '../../collections/internals.js';
import { show } from '../../guards/show.js';
import { isObject } from '../../kinds/kinds.js';
import { MATCHES, MOVE, RULE_NAME, TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Traits } from '../../kinds/protocol.js';
import { copyKey } from '../../value/copy-key.js';
import { callMethod, DraftState, isDraft, Origin } from './draft.js';
import type { Callback, Resolver, Scope } from './draft.js';

/**
 * Says what each method of the collections `Family` does on a draft, by naming a method `as…` of the
 * class `D`. So a new method does not compile until it has a role.
 */
export type Roles<Family, D> = Record<MethodName<Family>, keyof D & `as${string}`>;

type Table = Readonly<Partial<Record<PropertyKey, string>>>;

/** The methods by which hosts and generic code use any collection. */
const PROTOCOL: Table = {
  valueOf: 'asSelf',
  [Symbol.toPrimitive]: 'asReader',
  [Symbol.for('nodejs.util.inspect.custom')]: 'asReader',
  [MATCHES]: 'asReader',
  [MOVE]: 'asWriter',
};

// prettier-ignore
const ROLES: Roles<KeysOnly, CollectionDraft> = {
  add: 'asWriter', set: 'asWriter', forceSet: 'asWriter', clear: 'asWriter', batch: 'asBatch',
  delete: 'asWriter', deleteKey: 'asWriter', deleteValue: 'asWriter', shift: 'asWriter', pop: 'asWriter',
  moveToFront: 'asWriter', moveToEnd: 'asWriter', moveTo: 'asWriter', reverse: 'asWriter',
  filter: 'asSelection', slice: 'asSelection', inverse: 'asSelection',
  intersection: 'asSelection', difference: 'asSelection',
  map: 'asExtension', union: 'asExtension', symmetricDifference: 'asExtension',
  get: 'asGetter', has: 'asKeyReader', keys: 'asKeyReader',
  getKey: 'asReader', hasValue: 'asReader', hasEntry: 'asReader', indexOf: 'asReader',
  first: 'asReader', last: 'asReader', at: 'asReader', range: 'asReader',
  floor: 'asReader', ceiling: 'asReader', lower: 'asReader', higher: 'asReader',
  values: 'asReader', entries: 'asReader', [Symbol.iterator]: 'asReader', forEach: 'asReader',
  find: 'asReader', some: 'asReader', every: 'asReader', reduce: 'asReader', changes: 'asReader',
  isSubsetOf: 'asReader', isSupersetOf: 'asReader', isDisjointFrom: 'asReader',
  equals: 'asReader', hashCode: 'asReader', toArray: 'asReader', toJSON: 'asReader', toString: 'asReader',
};

/**
 * The draft of a collection. It holds the latest version, so each write is the collection's own,
 * with its cost and its errors. As it stands it serves the types that hold only keys: the sets,
 * BiMap and MultiMap.
 */
export class CollectionDraft<C extends AnyCollection = AnyCollection> extends DraftState<C> {
  protected current = this.base;
  /** Told of each write to a MultiMap's set of values. */
  private onWrite: ((before: C, after: C) => void) | undefined = undefined;

  constructor(scope: Scope, origin: Origin, base: C) {
    // A collection cannot be edited directly, so it has no identity to keep.
    super(scope, origin === Origin.New ? Origin.Loose : origin, base);
  }

  protected get roles(): Table {
    return ROLES;
  }

  protected get latest(): C {
    this.checkOpen();
    return this.current;
  }

  protected read(name: PropertyKey): unknown {
    const { latest } = this;
    if (name === TRAITS) return publicTraitsOf(latest);
    const member = (latest as Record<PropertyKey, unknown>)[name];
    if (name === 'size' || name === 'constructor') return member;
    // The other own fields are its storage.
    if (typeof member !== 'function') return Object.hasOwn(latest, name) ? undefined : member;
    const role = Object.hasOwn(this.roles, name) ? this.roles[name] : PROTOCOL[name];
    // What every object inherits works on a proxy as it is.
    if (typeof role === 'function') return member;
    return (...args: unknown[]) => {
      if (!role) this.refuse(`the method ${show(name)}; call it on snapshot(draft)`);
      this.checkOpen();
      return (this as unknown as Record<string, Callback>)[role]!(name, args);
    };
  }

  asSelf(): object {
    return this.proxy;
  }

  /** Changes only which keys there are, or their order. */
  asWriter(name: PropertyKey, args: unknown[]): object {
    return this.become(this.asKeyReader(name, args) as C);
  }

  /** Reads no value, and so needs no snapshot. */
  asKeyReader(name: PropertyKey, args: unknown[]): unknown {
    return callMethod(this.current, name, this.keysFor(args));
  }

  /** Reads the current contents, and hands out no value that could be edited. */
  asReader(name: PropertyKey, args: unknown[]): unknown {
    return callMethod(this.scope.peek(this.proxy), name, this.keysFor(args));
  }

  /** Gives a collection. That is a draft too, or a write to it would be dropped. */
  asSelection(name: PropertyKey, args: unknown[], origin = this.origin): object {
    const result = this.asReader(name, args) as C;
    return this.handOut(new CollectionDraft(this.scope, origin, result), result);
  }

  /** Gives a set with new members, which may be drafts. */
  asExtension(name: PropertyKey, args: unknown[]): object {
    return this.asSelection(name, args, Origin.Loose);
  }

  /** For a MultiMap, gives a draft of the key's values, whose writes go through to the MultiMap. */
  asGetter(name: PropertyKey, args: unknown[]): unknown {
    const found = this.asReader(name, args);
    if (this.current[TRAITS].shape !== 'multimap') return found;
    const key = copyKey(this.keyFor(args[0]));
    const group = new CollectionDraft(this.scope, Origin.Fixed, found as AnyCollection);
    group.onWrite = (before, after) => {
      const { added, removed } = (before as unknown as HashSet<unknown>).changes(after);
      for (const value of removed) this.asWriter('delete', [key, value]);
      for (const value of added) this.asWriter('add', [key, value]);
    };
    return group.proxy;
  }

  /** Its callback takes a value, and then the value's key or index. */
  asVisitor(name: PropertyKey, [visit]: unknown[]): unknown {
    return callMethod(this.current, name, [this.drafting(visit, 0)]);
  }

  asReducer(name: PropertyKey, [step, ...rest]: unknown[]): unknown {
    return callMethod(this.current, name, [this.drafting(step, 1), ...rest]);
  }

  asBatch(name: PropertyKey, [edit]: unknown[]): object {
    const rollBack = this.checkpoint();
    const run = (): unknown => (edit as Callback)(this.proxy);
    try {
      // The collection's own method refuses what is no function, and an async one.
      callMethod(this.current, name, [typeof edit === 'function' ? run : edit]);
    } catch (error) {
      rollBack();
      throw error;
    }
    return this.proxy;
  }

  /** Returns a function that gives the draft of each value of the latest version, once. */
  protected startPass(): (value: unknown, key: unknown) => unknown {
    return (value) => value;
  }

  /** Wraps a callback whose argument `at` is a value. What is no function is left to be refused. */
  private drafting(callback: unknown, at: number): unknown {
    if (typeof callback !== 'function') return callback;
    const draftOf = this.startPass();
    return (...args: unknown[]) => {
      args[at] = draftOf(args[at], args[at + 1]);
      return (callback as Callback)(...args);
    };
  }

  /** A draft counts as its current contents. Inside a key that gets copied, the copy sees to that. */
  protected keyFor(key: unknown): unknown {
    if (!isObject(key)) return key;
    return isDraft(key) || mayHideDrafts(this.current, key) ? this.scope.peek(key) : key;
  }

  private keysFor(args: unknown[]): unknown[] {
    return args.map((arg) => this.keyFor(arg));
  }

  protected become(next: C): object {
    const before = this.current;
    this.current = next;
    this.onWrite?.(before, next);
    return this.proxy;
  }

  /** Marks `draft` as the result of a method, which holds `contents`. */
  protected handOut(draft: CollectionDraft<C>, contents: C): object {
    draft.current = contents;
    draft.isResult = true;
    return draft.proxy;
  }

  /** Returns a function that takes back the writes made after this call. */
  protected checkpoint(): () => void {
    const { current } = this;
    return () => this.become(current);
  }

  /** The latest version, with the edits made through the drafts of its values. */
  protected withEditedValues(_resolver: Resolver): C {
    return this.current;
  }

  finish(resolver: Resolver): unknown {
    const edited = this.withEditedValues(resolver);
    const result = this.origin === Origin.Fixed ? edited : resolver.resolveContents(edited);
    // Only a write can have been taken back. An edit through a value's draft is a change.
    const mayBeSame = this.current !== this.base;
    return mayBeSame && haveSameParts(this.base, result, Object.is) ? this.base : result;
  }
}

/** What the draft tells generic code. With the engine itself, that code would look for nodes. */
function publicTraitsOf(collection: AnyCollection): Traits {
  const { shape, order, equivalence, compare } = collection[TRAITS];
  return { shape, order, equivalence, compare } as Traits;
}

/** Whether a key is stored as given, and so must be searched for drafts. An identity must stay itself. */
function mayHideDrafts(collection: AnyCollection, key: object): boolean {
  const rule = collection[TRAITS].equivalence as { [RULE_NAME]?: unknown } | undefined;
  return !!rule && rule[RULE_NAME] !== 'byIdentity' && !traitsOf(key);
}
