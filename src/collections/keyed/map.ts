import { refuseDraft } from '../../guards/foreign-drafts.js';
import { errorUnder, reportingAs } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { MATCHES } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Slots } from '../../slots/slots.js';
import { eitherKey } from '../../trie/diff.js';
import { unbox } from '../../trie/keys/box.js';
import { changeOf } from '../common/change.js';
import { checkCallback, checkValue, CURSOR, methodName } from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import { entrySlots, membersOf } from '../common/sources.js';
import type { Engine } from '../engines/engine.js';
import type { Change, MapDraft, PersistentMap } from '../types/map.js';
import { editInBatch } from './draft.js';
import {
  combineWith,
  empties,
  hasEqualContents,
  READ,
  Purpose,
  stateFrom,
  withState,
} from './keyed.js';
import type { Keyed, KeyedClass, OwnKeyed } from './keyed.js';
import { MapDraftImpl } from './map-draft.js';
import { MapReads, updatedValue, updateExistingIn } from './map-reads.js';
import type { EntryCallback, Updater } from './map-reads.js';
import { stateWithin } from './operands.js';

export type Resolver<K, V> = (mine: V, theirs: V, key: K) => V;

/** HashMap, OrderedMap and SortedMap, but for their names and what their orders add. */
export abstract class MapBase<K = unknown, V = unknown>
  extends MapReads<K, V, Engine>
  implements OwnKeyed, PersistentMap<K, V>
{
  readonly traits: Engine;
  readonly size: number;
  readonly contents: unknown;

  constructor(engine: Engine, state: unknown) {
    super();
    this.traits = engine;
    this.size = engine.size(state);
    this.contents = state;
  }

  [MATCHES](other: this): boolean {
    return hasEqualContents(this, other);
  }

  [CURSOR](): Cursor {
    return this.traits.cursor(this.contents);
  }

  [READ](where: string, source: unknown, purpose: Purpose): Slots {
    const valueToStore = (value: unknown): unknown =>
      purpose === Purpose.Query ? value : refuseDraft(where, value);
    return entrySlots(where, source, (key) => this.traits.keyToStore(key), valueToStore);
  }

  get<F = undefined>(key: unknown, fallback?: F): V | F {
    return readValue(this, 'get', key, fallback);
  }

  has(key: unknown): boolean {
    return readValue(this, 'has', key, ABSENT) !== ABSENT;
  }

  set(key: unknown, value: V): this {
    checkValue(this, 'set', value);
    return writeEntry(this, 'set', key, value);
  }

  update(key: unknown, fallbackOrUpdater: V | Updater<V>, updater?: Updater<V>): this {
    const read = (fallback: unknown): V => readValue(this, 'update', key, fallback);
    return writeEntry(this, 'update', key, updatedValue(this, read, fallbackOrUpdater, updater));
  }

  updateExisting(key: unknown, update: Updater<V>): this {
    return updateExistingIn(this, this, key, update);
  }

  delete(key: unknown): this {
    return writeEntry(this, 'delete', key, ABSENT);
  }

  deleteAll(keys: unknown): this {
    const where = methodName(this, 'deleteAll');
    return reportingAs(where, () => {
      const within = stateWithin(this, keys, false);
      if (within !== ABSENT) return this.difference(withState(this, within));
      return this.batch((draft) => {
        for (const key of membersOf(where, keys)) draft.delete(key as K);
      });
    });
  }

  clear(): this {
    return this.size ? (empties.get(this.traits) as this) : this;
  }

  batch(edit: (draft: MapDraft<K, V>) => unknown): this {
    return editInBatch(this, MapDraftImpl<K, V>, edit);
  }

  filter(test: EntryCallback<K, V>): this {
    checkCallback(this, 'filter', test);
    return withState(
      this,
      this.traits.transform(this.contents, (key, value: Trusted) =>
        test(value, unbox(key)) ? value : ABSENT,
      ),
    );
  }

  /** The result has the receiver's type with other values, which each subclass's interface names. */
  mapValues<W>(map: EntryCallback<K, V, W>): Trusted {
    checkCallback(this, 'mapValues', map);
    const next = this.traits.transform(this.contents, (key, value: Trusted) => {
      const mapped = map(value, unbox(key));
      checkValue(this, 'mapValues', mapped);
      return mapped;
    });
    return withState(this, next);
  }

  merge(other: unknown, resolve?: Resolver<K, V>): this {
    const thorough = resolve !== undefined;
    if (thorough) checkCallback(this, 'merge', resolve);
    return combineWith(this, 'merge', other, {
      left: true,
      right: true,
      both: true,
      thorough,
      resolve: (mine: Trusted, theirs: Trusted, key) => {
        if (!resolve) return theirs;
        const value = resolve(mine, theirs, unbox(key));
        checkValue(this, 'merge', value);
        return value;
      },
    });
  }

  intersection(other: unknown): this {
    return combineWith(this, 'intersection', other, { both: true });
  }

  difference(other: unknown): this {
    return combineWith(this, 'difference', other, { left: true });
  }

  changes(next: unknown): Change<K, V>[] {
    const where = methodName(this, 'changes');
    const changes: Change<K, V>[] = [];
    reportingAs(where, () => {
      const theirs = stateFrom(this, where, next, Purpose.Query);
      this.traits.diff(this.contents, theirs, (key, before, nextKey, after) => {
        if (Object.is(before, after)) return;
        changes.push(changeOf<K, V>(unbox(eitherKey(nextKey, key)), before, after));
      });
    });
    return changes;
  }
}

// Functions, for V8 does not inline the constructor of a class that has private methods.

function readValue(map: Keyed, method: string, key: unknown, fallback: unknown): Trusted {
  try {
    return map.traits.get(map.contents, key, fallback);
  } catch (error) {
    throw errorUnder(methodName(map, method), error);
  }
}

function writeEntry<M extends Keyed>(map: M, method: string, key: unknown, value: unknown): M {
  const { traits, contents } = map;
  let next;
  try {
    next = traits.write(contents, contents, key, value);
  } catch (error) {
    throw errorUnder(methodName(map, method), error);
  }
  // Nor does it inline one inside a `try`.
  return next === contents ? map : new (map.constructor as KeyedClass<M>)(traits, next);
}
