import type { Change, PersistentMap } from '../../collections/types/map.js';
import { checkFunction } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject, tagOf } from '../../kinds/kinds.js';
import { layersOf, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { CollectionDraft, mapLazily } from './collection-draft.js';
import { callMethod, isDraft, Origin, stateOf } from './draft.js';
import type { Resolver, Scope } from './draft.js';
import { draftAmong, TouchedKeys } from './touched-keys.js';

type AnyMap = PersistentMap<unknown, unknown> & AnyCollection;
type AnyChange = Change<unknown, unknown>;
type Callback = (...args: unknown[]) => unknown;

/** The methods whose callbacks take a value and its key. */
const VISITORS: PropertyKey[] = ['forEach', 'some', 'every', 'find', 'filter', 'mapValues'];
/** The methods that give one entry. */
const ENTRY_READS: PropertyKey[] = ['first', 'last', 'at', 'floor', 'ceiling', 'lower', 'higher'];
/** The methods that give some of the entries, as a map. */
const SELECTIONS: PropertyKey[] = ['slice', 'intersection', 'difference', 'flatten', 'parents'];

/**
 * The draft of a HashMap, OrderedMap, SortedMap or ChainMap. A value that is put in is stored as its
 * draft. A value that is only read stays as it is, so reading copies none of the map's nodes.
 */
export class MapDraftState extends CollectionDraft<AnyMap> {
  private readonly touched: TouchedKeys;
  private hasUnknownDrafts = false;

  constructor(scope: Scope, origin: Origin, base: AnyMap, touched?: TouchedKeys) {
    super(scope, origin, base);
    this.touched = touched ?? new TouchedKeys(base);
  }

  protected override call(name: PropertyKey, args: unknown[]): unknown {
    const { current } = this;
    const [first, second, third] = args;
    switch (name) {
      case 'get':
        return this.valueAt(this.keyFor(first), second);
      case 'set':
        return this.put(this.keyFor(first), second);
      case 'update':
        return third === undefined
          ? this.update(this.keyFor(first), undefined, second)
          : this.update(this.keyFor(first), second, third);
      case 'updateExisting':
        checkFunction(`${tagOf(current)}.${name}`, second);
        return this.call('has', [first]) ? this.call('update', [first, second]) : this.proxy;
      case 'merge':
        return this.merge(first, second as Callback | undefined);
      case 'values':
        return mapLazily(current.entries(), ([key, value]) => this.draftOf(key, value));
      case 'entries':
      case 'range':
      case Symbol.iterator:
        return mapLazily(callMethod(current, name, args) as Iterable<Pair>, (entry) =>
          this.entryOf(entry),
        );
      case 'toArray':
        return Array.from(this.proxy as AnyMap, first as Callback);
      case 'toJSON':
        return (callMethod(current, name, args) as Pair[]).map((entry) => this.entryOf(entry));
      case 'changes':
        return (super.call(name, args) as AnyChange[]).map((change) =>
          this.changeOf(change, first),
        );
      case 'reduce':
        return callMethod(current, name, [this.drafting(first, 1), ...args.slice(1)]);
      case 'indexOf':
        return callMethod(current, name, [this.keyFor(first)]);
      case 'layers':
        return Object.freeze(this.settleEdits().map((layer) => this.resultOf(layer as AnyMap)));
      case 'newChild':
      case 'withLayer':
        this.settleEdits();
        this.hasUnknownDrafts = true;
        return this.become(
          callMethod(
            this.current,
            name,
            args.map((arg) => this.keyFor(arg)),
          ) as AnyMap,
        );
    }
    if (VISITORS.includes(name)) return this.visit(name, first);
    if (!ENTRY_READS.includes(name) && !SELECTIONS.includes(name)) return super.call(name, args);
    const result = callMethod(
      current,
      name,
      args.map((arg) => this.keyFor(arg)),
    );
    return SELECTIONS.includes(name)
      ? this.resultOf(result as AnyMap)
      : this.entryOf(result as Pair);
  }

  /** The draft of `value`, which is stored under `key`. */
  private draftOf(key: unknown, value: unknown): unknown {
    this.checkOpen();
    if (!isObject(value) || stateOf(value)?.scope === this.scope) return value;
    const children = this.touched.get(key);
    const known = draftAmong(children, value);
    if (known) return known;
    const { scope } = this;
    const draft = this.needsSearch
      ? scope.draft(value, Origin.New)
      : scope.draftAnew(value, Origin.Base);
    this.touched.set(key, { value, draft, next: children });
    return draft;
  }

  private entryOf(entry: Pair | undefined): Pair | undefined {
    return entry && [entry[0], this.draftOf(...entry)];
  }

  /** A change on the way to `next`, with its values as drafts. */
  private changeOf(change: AnyChange, next: unknown): AnyChange {
    const drafted = { ...change };
    if ('before' in drafted) drafted.before = this.valueAt(change.key, undefined);
    if ('after' in drafted) {
      const isLinked = stateOf(next) instanceof MapDraftState;
      const linked = isLinked ? (next as AnyMap).get(change.key) : undefined;
      drafted.after = linked ?? this.scope.draft(drafted.after, Origin.New);
    }
    return drafted;
  }

  private valueAt(key: unknown, fallback: unknown): unknown {
    const value = this.current.get(key, ABSENT);
    return value === ABSENT ? fallback : this.draftOf(key, value);
  }

  private put(key: unknown, value: unknown): object {
    refuseDraft(`${tagOf(this.current)}.set`, value);
    const stored = this.scope.draft(value, Origin.Adopted);
    const next = this.current.set(key, stored);
    if (isObject(stored)) this.touched.set(key, this.touched.get(key));
    return this.become(next);
  }

  private update(key: unknown, fallback: unknown, update: unknown): object {
    checkFunction(`${tagOf(this.current)}.update`, update);
    const found = this.valueAt(key, ABSENT);
    // One fallback may serve many keys, and each needs a draft of its own.
    const value = found === ABSENT ? this.scope.draft(fallback, Origin.New) : found;
    return this.put(key, (update as Callback)(value));
  }

  private merge(source: unknown, resolve: Callback | undefined): object {
    if (resolve !== undefined) checkFunction(`${tagOf(this.current)}.merge`, resolve);
    const entries = stateOf(source) && traitsOf(source) ? [...(source as AnyMap)] : source;
    const incoming = this.touched.emptyMap().merge(entries as AnyMap);
    // All are resolved before any is stored, so that a callback that throws changes nothing.
    const resolved = incoming.toArray(([key, theirs]): Pair => {
      const mine = resolve ? this.valueAt(key, ABSENT) : ABSENT;
      const value = this.scope.draft(theirs, Origin.New);
      return [key, mine === ABSENT ? value : resolve!(mine, value, key)];
    });
    for (const [key, value] of resolved) this.put(key, value);
    return this.proxy;
  }

  /** Wraps a callback whose argument `at` is a value, and whose next is its key. */
  private drafting(callback: unknown, at: number): unknown {
    // What is no function is left for the map's own method to refuse.
    if (typeof callback !== 'function') return callback;
    return (...args: unknown[]) => {
      args[at] = this.draftOf(args[at + 1], args[at]);
      return (callback as Callback)(...args);
    };
  }

  private visit(name: PropertyKey, callback: unknown): unknown {
    const result = callMethod(this.current, name, [this.drafting(callback, 0)]);
    if (name === 'find') return this.entryOf(result as Pair | undefined);
    if (name === 'filter') return this.resultOf(result as AnyMap);
    return name === 'mapValues' ? this.resultOf(result as AnyMap, true) : result;
  }

  private resultOf(map: AnyMap, hasNewValues = false): object {
    const draft = new MapDraftState(this.scope, this.origin, this.base, this.touched);
    draft.hasUnknownDrafts = hasNewValues || this.hasUnknownDrafts;
    return this.handOut(draft, map);
  }

  /** Stores each edited value of a ChainMap in today's front layer, and gives the layers. */
  private settleEdits(): readonly AnyCollection[] {
    this.touched.forEach((_, key) => {
      const stored = this.current.get(key);
      const draft = this.draftOf(key, stored);
      if (isDraft(draft) && this.scope.snapshot(draft) !== stored) this.put(key, draft);
    });
    return layersOf(this.current);
  }

  protected override get needsSearch(): boolean {
    return this.hasUnknownDrafts || super.needsSearch;
  }

  protected override withEditedValues(resolver: Resolver): AnyMap {
    let map = this.current;
    this.touched.forEach((children, key) => {
      const stored = map.get(key);
      const live = draftAmong(children, stored) ?? stored;
      // The search finds the drafts that are stored, in whichever layer they stand.
      if (live === stored && this.needsSearch) return;
      const value = resolver.resolve(live, this.scope);
      if (!Object.is(value, stored)) map = map.set(key, value);
    });
    return map;
  }
}
