import type { Maps } from '../../collections/families.js';
import type { Change, PersistentMap } from '../../collections/types/map.js';
import { checkFunction } from '../../guards/arguments.js';
import { isForeignDraft, refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject, tagOf } from '../../kinds/kinds.js';
import { layersOf, TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { copyKey } from '../../value/copy-key.js';
import { CollectionDraft } from './collection-draft.js';
import type { Roles } from './collection-draft.js';
import { mapLazily, Origin, stateOf } from './draft.js';
import type { Callback, Resolver, Scope } from './draft.js';
import { emptyWithRuleOf, ValueDrafts } from './value-drafts.js';

type AnyMap = PersistentMap<unknown, unknown> & AnyCollection;
type AnyChange = Change<unknown, unknown>;

// prettier-ignore
const ROLES: Roles<Maps, MapDraftState> = {
  get: 'asGetter', set: 'asSetter', update: 'asUpdate', updateExisting: 'asUpdateOfExisting', merge: 'asMerge',
  delete: 'asWriter', deleteAll: 'asWriter', deleteEverywhere: 'asWriter', clear: 'asWriter', batch: 'asBatch',
  moveToFront: 'asWriter', moveToEnd: 'asWriter', moveTo: 'asWriter', reverse: 'asWriter',
  shift: 'asWriter', pop: 'asWriter', newChild: 'asLayerWriter', withLayer: 'asLayerWriter',
  has: 'asKeyReader', keys: 'asKeyReader', indexOf: 'asKeyReader', layerOf: 'asKeyReader',
  first: 'asEntry', last: 'asEntry', at: 'asEntry',
  floor: 'asEntry', ceiling: 'asEntry', lower: 'asEntry', higher: 'asEntry',
  values: 'asValues', entries: 'asEntries', range: 'asEntries', [Symbol.iterator]: 'asEntries',
  forEach: 'asVisitor', some: 'asVisitor', every: 'asVisitor', find: 'asFinder', reduce: 'asReducer',
  filter: 'asFilter', mapValues: 'asMapping', layers: 'asLayers', changes: 'asChanges',
  slice: 'asSelection', intersection: 'asSelection', difference: 'asSelection',
  flatten: 'asSelection', parents: 'asSelection', toArray: 'asArray', toJSON: 'asArray',
  equals: 'asReader', hashCode: 'asReader', toString: 'asReader',
};

/**
 * The draft of a HashMap, OrderedMap, SortedMap or ChainMap. A value that is put in is stored as its
 * draft. A value that is only read stays as it is, so reading copies none of the map's nodes.
 */
export class MapDraftState extends CollectionDraft<AnyMap> {
  constructor(
    scope: Scope,
    origin: Origin,
    base: AnyMap,
    private readonly drafts = new ValueDrafts(base),
  ) {
    super(scope, origin, base);
  }

  protected override get roles(): typeof ROLES {
    return ROLES;
  }

  override asGetter(_name: PropertyKey, [key, fallback]: unknown[]): unknown {
    return this.valueAt(this.keyFor(key), fallback);
  }

  asSetter(_name: PropertyKey, [key, value]: unknown[]): object {
    return this.put(this.keyFor(key), value);
  }

  asUpdate(name: PropertyKey, [given, second, third]: unknown[]): object {
    const [fallback, update] = third === undefined ? [undefined, second] : [second, third];
    this.checkCallback(name, update);
    const key = this.keyFor(given);
    const found = this.valueAt(key, ABSENT);
    // One fallback may serve many keys, and each needs a draft of its own.
    const value = found === ABSENT ? this.scope.draft(fallback, Origin.Loose) : found;
    return this.put(key, (update as Callback)(value));
  }

  asUpdateOfExisting(name: PropertyKey, [key, update]: unknown[]): object {
    this.checkCallback(name, update);
    return this.asKeyReader('has', [key]) ? this.asUpdate(name, [key, update]) : this.proxy;
  }

  asMerge(name: PropertyKey, [source, resolve]: unknown[]): object {
    if (resolve !== undefined) this.checkCallback(name, resolve);
    const entries = stateOf(source) && traitsOf(source) ? [...(source as AnyMap)] : source;
    const incoming = emptyWithRuleOf(this.base).merge(entries as AnyMap);
    // All are resolved before any is stored, so that a callback that throws changes nothing.
    const resolved = incoming.toArray(([key, theirs]): Pair => {
      const mine = resolve ? this.valueAt(key, ABSENT) : ABSENT;
      const value = this.scope.draft(theirs, Origin.Loose);
      return [key, mine === ABSENT ? value : (resolve as Callback)(mine, value, key)];
    });
    for (const [key, value] of resolved) this.put(key, value);
    return this.proxy;
  }

  /** Gives one entry, or none. */
  asEntry(name: PropertyKey, args: unknown[]): unknown {
    return this.entryOf(this.asKeyReader(name, args) as Pair | undefined);
  }

  asEntries(name: PropertyKey, args: unknown[]): unknown {
    const draftOf = this.startPass();
    const entries = this.asKeyReader(name, args) as Pair[];
    return mapLazily(entries, ([key, value]) => [key, draftOf(value, key)]);
  }

  asValues(): unknown {
    return mapLazily(this.asEntries('entries', []) as Pair[], ([, value]) => value);
  }

  asArray(name: PropertyKey, [map]: unknown[]): unknown {
    return name === 'toJSON'
      ? [...(this.proxy as AnyMap)]
      : Array.from(this.proxy as AnyMap, map as Callback);
  }

  asFinder(name: PropertyKey, args: unknown[]): unknown {
    return this.entryOf(this.asVisitor(name, args) as Pair | undefined);
  }

  asFilter(name: PropertyKey, args: unknown[]): object {
    return this.resultOf(this.asVisitor(name, args));
  }

  asMapping(name: PropertyKey, args: unknown[]): object {
    return this.resultOf(this.asVisitor(name, args), Origin.Loose);
  }

  override asSelection(name: PropertyKey, args: unknown[]): object {
    return this.resultOf(this.asKeyReader(name, args));
  }

  asChanges(name: PropertyKey, args: unknown[]): unknown {
    const next = stateOf(args[0]) instanceof MapDraftState ? (args[0] as AnyMap) : undefined;
    return (this.asReader(name, args) as AnyChange[]).map((change) => {
      const drafted = { ...change };
      if ('before' in drafted) drafted.before = this.valueAt(change.key, undefined);
      if ('after' in drafted) {
        drafted.after = next?.get(change.key) ?? this.scope.draft(drafted.after, Origin.Loose);
      }
      return drafted;
    });
  }

  asLayers(): unknown {
    this.storeEditsInFront();
    return Object.freeze(layersOf(this.current).map((layer) => this.resultOf(layer)));
  }

  asLayerWriter(name: PropertyKey, args: unknown[]): object {
    this.storeEditsInFront();
    this.origin = Origin.Loose;
    return this.asWriter(name, args);
  }

  private checkCallback(name: PropertyKey, callback: unknown): void {
    checkFunction(`${tagOf(this.current)}.${String(name)}`, callback);
  }

  protected override startPass(): (value: unknown, key: unknown) => unknown {
    const { entries } = this.drafts;
    let own = 0;
    return (value, key) => {
      this.checkOpen();
      if (!isObject(value)) return value;
      // A pass meets each key once, so it need not look among the drafts that it made itself.
      if (entries.length > own) return this.draftOf(key, value);
      const draft = this.addDraft(key, value);
      own = entries.length;
      return draft;
    };
  }

  /** The draft of `value`, which is stored under `key`: in the version `holder`, if that is known. */
  private draftOf(key: unknown, value: unknown, holder?: AnyMap): unknown {
    if (!isObject(value)) return value;
    const known = this.drafts.find(key, value);
    if (known) return known.state.proxy;
    // The caller may go on to change its key.
    const isCopied = isObject(key) && !this.current[TRAITS].equivalence;
    return this.addDraft(isCopied ? copyKey(key) : key, value, holder);
  }

  private addDraft(key: unknown, value: object, holder?: AnyMap): unknown {
    const state = this.scope.stateFor(value, this.origin);
    if (state) this.drafts.entries.push({ key, value, state, holder });
    return state?.proxy ?? value;
  }

  private entryOf(entry: Pair | undefined): Pair | undefined {
    return entry && [entry[0], this.draftOf(entry[0], entry[1])];
  }

  private valueAt(key: unknown, fallback: unknown): unknown {
    const value = this.current.get(key, ABSENT);
    return value === ABSENT ? fallback : this.draftOf(key, value, this.current);
  }

  private put(key: unknown, value: unknown): object {
    if (isForeignDraft(value)) refuseDraft(`${tagOf(this.current)}.set`, value);
    const stored = this.scope.draft(value, Origin.New);
    const next = this.current.set(key, stored);
    this.draftOf(key, stored);
    return this.become(next);
  }

  private resultOf(map: unknown, origin = this.origin): object {
    const draft = new MapDraftState(this.scope, origin, this.base, this.drafts);
    return this.handOut(draft, map as AnyMap);
  }

  /** An edit to a ChainMap's value belongs in the layer that is in front when it is made. */
  private storeEditsInFront(): void {
    for (const { key, value, state } of [...this.drafts.entries]) {
      const isRead = value !== state.proxy && this.current.get(key) === value;
      if (isRead && this.scope.peek(state.proxy) !== value) this.put(key, state.proxy);
    }
  }

  protected override withEditedValues(resolver: Resolver): AnyMap {
    const { current, origin } = this;
    let map = current;
    for (const { key, value, state, holder } of this.drafts.entries) {
      // A search finds the drafts that are stored, in whichever layer they stand.
      const isSettled = value === state.proxy ? origin !== Origin.Fixed : state.isPristine;
      if (isSettled || (holder !== current && current.get(key) !== value)) continue;
      const edited = resolver.finish(state, value === state.proxy ? this.base.get(key) : undefined);
      if (edited !== value) map = map.set(key, edited);
    }
    return map;
  }
}
