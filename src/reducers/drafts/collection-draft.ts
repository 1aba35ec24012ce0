import { haveSameParts } from '../../collections/internals.js';
import { isObject } from '../../kinds/kinds.js';
import { MOVE, RULE_NAME, TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Traits } from '../../kinds/protocol.js';
import { copyKey } from '../../value/copy-key.js';
import { callMethod, DraftState, isDraft, OBJECT_TARGET, Origin } from './draft.js';
import type { Resolver, Scope } from './draft.js';

/** The methods that act in place and only change which keys there are, or their order. */
const WRITERS: PropertyKey[] = [
  ...['add', 'set', 'forceSet', 'clear', 'shift', 'pop'],
  ...['delete', 'deleteAll', 'deleteKey', 'deleteValue', 'deleteEverywhere'],
  ...['moveToFront', 'moveToEnd', 'moveTo', 'reverse', MOVE],
];

/** The methods whose result may have new members, which may be drafts. */
const EXTENDERS: PropertyKey[] = ['map', 'union', 'symmetricDifference'];

/** The methods whose result holds only keys that the draft has. */
const SELECTIONS: PropertyKey[] = ['filter', 'slice', 'inverse', 'intersection', 'difference'];

/** The methods that read no value, and so need no snapshot. */
const KEY_READS: PropertyKey[] = ['has', 'keys', 'layerOf'];

/** What the draft tells generic code. With the engine itself, that code would look for nodes. */
function publicTraitsOf(collection: AnyCollection): Traits {
  const { shape, order, equivalence, compare } = collection[TRAITS];
  return { shape, order, equivalence, compare } as Traits;
}

/**
 * The draft of a collection. It holds the latest version, so each write is the collection's own,
 * with its cost and its errors. As it stands it serves the types that hold only keys: the sets,
 * BiMap and MultiMap.
 */
export class CollectionDraft<C extends AnyCollection = AnyCollection> extends DraftState {
  protected current: C;
  private derived = false;
  /** Told of each write to a MultiMap's set of values. */
  private onWrite: ((before: C, after: C) => void) | undefined = undefined;

  constructor(
    scope: Scope,
    origin: Origin,
    protected readonly base: C,
  ) {
    super(scope, origin, OBJECT_TARGET);
    this.current = base;
  }

  override get isResult(): boolean {
    return this.derived;
  }

  protected finds(name: PropertyKey): boolean {
    this.checkOpen();
    return name in this.current;
  }

  protected read(name: PropertyKey): unknown {
    const { current } = this;
    if (name === TRAITS) return publicTraitsOf(current);
    // The other own fields are its storage.
    if (name !== 'size' && Object.hasOwn(current, name)) return undefined;
    const member: unknown = Reflect.get(current, name);
    if (typeof member !== 'function' || name === 'constructor') return member;
    return (...args: unknown[]) => {
      this.checkOpen();
      return this.call(name, args);
    };
  }

  /** Runs a method of the collection on the draft. */
  protected call(name: PropertyKey, args: unknown[]): unknown {
    if (name === 'batch') return this.batch(args[0] as (draft: object) => unknown);
    if (name === 'valueOf') return this.proxy;
    const keys = args.map((arg) => this.keyFor(arg));
    if (WRITERS.includes(name)) return this.become(callMethod(this.current, name, keys) as C);
    if (KEY_READS.includes(name)) return callMethod(this.current, name, keys);
    const result = callMethod(this.scope.snapshot(this.proxy), name, keys);
    const isGroup = name === 'get' && this.current[TRAITS].shape === 'multimap';
    if (isGroup) return this.groupDraft(copyKey(keys[0]), result as AnyCollection);
    if (SELECTIONS.includes(name)) return this.draftOfResult(result as C, Origin.Base);
    return EXTENDERS.includes(name) ? this.draftOfResult(result as C, Origin.New) : result;
  }

  /** A result is a draft too, or a write to it would be dropped. */
  private draftOfResult(result: C, origin: Origin): object {
    return this.handOut(new CollectionDraft(this.scope, origin, result), result);
  }

  /** A draft counts as its current contents. Inside a key that gets copied, the copy sees to that. */
  protected keyFor(key: unknown): unknown {
    if (!isObject(key)) return key;
    const isUncopied = this.current[TRAITS].equivalence && mayHideDrafts(this.current, key);
    return isDraft(key) || isUncopied ? this.scope.snapshot(key) : key;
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
    draft.derived = true;
    return draft.proxy;
  }

  /** Returns a function that takes back the writes made after this call. */
  protected checkpoint(): () => void {
    const { current } = this;
    return () => this.become(current);
  }

  private batch(edit: (draft: object) => unknown): object {
    const rollBack = this.checkpoint();
    try {
      // The collection's own method refuses what is no function, and an async one.
      callMethod(this.current, 'batch', [
        typeof edit === 'function' ? () => edit(this.proxy) : edit,
      ]);
    } catch (error) {
      rollBack();
      throw error;
    }
    return this.proxy;
  }

  /** The draft of a MultiMap's values for `key`. Writes to it go through to the MultiMap. */
  private groupDraft(key: unknown, values: AnyCollection): object {
    const group = new CollectionDraft(this.scope, Origin.Base, values);
    group.onWrite = (before, after) => {
      const { added, removed } = callMethod(before, 'changes', [after]) as Record<
        string,
        unknown[]
      >;
      for (const value of removed!) this.call('delete', [key, value]);
      for (const value of added!) this.call('add', [key, value]);
    };
    return group.proxy;
  }

  /** The latest version, with the edits made through the drafts of its values. */
  protected withEditedValues(_resolver: Resolver): C {
    return this.current;
  }

  /** Whether drafts may stand in places of which this one has no record. */
  protected get needsSearch(): boolean {
    return this.origin !== Origin.Base;
  }

  finish(resolver: Resolver): unknown {
    const edited = this.withEditedValues(resolver);
    const result = this.needsSearch ? resolver.resolveContents(edited, this.scope) : edited;
    // Only a write can have been taken back. An edit through a value's draft is a change.
    const mayBeSame = this.current !== this.base || result === this.base;
    return mayBeSame && haveSameParts(this.base, result, Object.is) ? this.base : result;
  }
}

/** Whether a key that is stored as given must be searched for drafts. An identity must stay itself. */
function mayHideDrafts(collection: AnyCollection, key: unknown): boolean {
  const rule = collection[TRAITS].equivalence as { [RULE_NAME]?: unknown };
  return rule[RULE_NAME] !== 'byIdentity' && isObject(key) && !traitsOf(key);
}

export function* mapLazily<T, U>(
  items: Iterable<T>,
  map: (item: T, index: number) => U,
): Generator<U> {
  let index = 0;
  for (const item of items) yield map(item, index++);
}
