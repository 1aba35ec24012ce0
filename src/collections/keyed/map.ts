import { errorUnder, reportingAs } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { MATCHES } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import { checkCallback, checkValue, CURSOR, methodName } from '../common/collection.js';
import { membersOf } from '../common/sources.js';
import type { Engine } from '../engines/engine.js';
import { editInBatch, KeyedDraft } from './draft.js';
import type { DraftSession } from './draft.js';
import { editsBetween, Listing } from './edits.js';
import { combineWith, empties, hasEqualContents, withState } from './keyed.js';
import type { Keyed, KeyedClass } from './keyed.js';
import { MapReads, updatedValue } from './map-reads.js';
import type { EntryCallback, Updater } from './map-reads.js';
import { stateWithin } from './operands.js';

export type Resolver = (mine: unknown, theirs: unknown, key: unknown) => unknown;

class MapDraft extends KeyedDraft {
  readonly #session: DraftSession;

  constructor(session: DraftSession) {
    super(session);
    this.#session = session;
  }

  get(key: unknown, fallback?: unknown): unknown {
    return this.#session.get('get', key, fallback);
  }

  set(key: unknown, value: unknown): this {
    checkValue(this.#session.owner, 'set', value);
    this.#session.write('set', key, value);
    return this;
  }

  update(key: unknown, fallbackOrUpdater: unknown, updater?: Updater): this {
    const session = this.#session;
    const read = (fallback: unknown): unknown => session.get('update', key, fallback);
    session.write('update', key, updatedValue(session.owner, read, fallbackOrUpdater, updater));
    return this;
  }
}

/** HashMap, OrderedMap and SortedMap, but for their names and what their orders add. */
export abstract class MapBase extends MapReads<Engine> implements Keyed {
  declare readonly traits: Engine;
  declare readonly size: number;
  declare readonly contents: unknown;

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

  #read(method: string, key: unknown, fallback: unknown): unknown {
    const engine = this.traits;
    try {
      return engine.get(this.contents, engine.hash(key), key, fallback);
    } catch (error) {
      throw errorUnder(methodName(this, method), error);
    }
  }

  #write(method: string, key: unknown, value: unknown): this {
    const engine = this.traits;
    const state = this.contents;
    try {
      const next = engine.write(state, state, engine.hash(key), key, value);
      return next === state ? this : new (this.constructor as KeyedClass<this>)(engine, next);
    } catch (error) {
      throw errorUnder(methodName(this, method), error);
    }
  }

  get(key: unknown, fallback?: unknown): unknown {
    return this.#read('get', key, fallback);
  }

  has(key: unknown): boolean {
    return this.#read('has', key, ABSENT) !== ABSENT;
  }

  set(key: unknown, value: unknown): this {
    checkValue(this, 'set', value);
    return this.#write('set', key, value);
  }

  update(key: unknown, fallbackOrUpdater: unknown, updater?: Updater): this {
    const read = (fallback: unknown): unknown => this.#read('update', key, fallback);
    return this.#write('update', key, updatedValue(this, read, fallbackOrUpdater, updater));
  }

  delete(key: unknown): this {
    return this.#write('delete', key, ABSENT);
  }

  deleteAll(keys: unknown): this {
    const where = methodName(this, 'deleteAll');
    return reportingAs(where, () => {
      const within = stateWithin(this, keys, false);
      if (within !== ABSENT) return this.difference(withState(this, within));
      return this.batch((draft) => {
        for (const key of membersOf(where, keys)) draft.delete(key);
      });
    });
  }

  clear(): this {
    return this.size ? (empties.get(this.traits) as this) : this;
  }

  batch(edit: (draft: MapDraft) => unknown): this {
    return editInBatch(this, MapDraft, edit);
  }

  filter(test: EntryCallback): this {
    checkCallback(this, 'filter', test);
    return withState(
      this,
      this.traits.transform(this.contents, (key, value) => (test(value, key) ? value : ABSENT)),
    );
  }

  mapValues(map: EntryCallback): this {
    checkCallback(this, 'mapValues', map);
    const next = this.traits.transform(this.contents, (key, value) => {
      checkValue(this, 'mapValues', (value = map(value, key)));
      return value;
    });
    return withState(this, next);
  }

  merge(other: unknown, resolve?: Resolver): this {
    const thorough = resolve !== undefined;
    if (thorough) checkCallback(this, 'merge', resolve);
    return combineWith(this, 'merge', other, {
      left: true,
      right: true,
      both: true,
      thorough,
      resolve: (mine, theirs, key) => {
        if (resolve) checkValue(this, 'merge', (theirs = resolve(mine, theirs, key)));
        return theirs;
      },
    });
  }

  intersection(other: unknown): this {
    return combineWith(this, 'intersection', other, { both: true });
  }

  difference(other: unknown): this {
    return combineWith(this, 'difference', other, { left: true });
  }

  changes(next: unknown): object[] {
    return editsBetween(this, next, Listing.Contents).map(({ key, before, after }) => {
      if (before === ABSENT) return { type: 'added', key, after };
      return after === ABSENT
        ? { type: 'removed', key, before }
        : { type: 'updated', key, before, after };
    });
  }
}
