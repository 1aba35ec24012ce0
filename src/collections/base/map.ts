import { blame, blaming } from '../../value/checks.js';
import { MATCHES } from '../../value/protocol.js';
import { ABSENT } from '../../value/slots.js';
import type { Cursor } from '../../value/slots.js';
import type { Engine } from '../engines/engine.js';
import { checkCallback, checkValue, CURSOR, nameOf } from './collection.js';
import { batched, KeyedDraft } from './draft.js';
import type { Edits } from './draft.js';
import { editsBetween, Listing } from './edits.js';
import { combined, empties, holding, matches } from './keyed.js';
import type { Keyed, KeyedClass } from './keyed.js';
import { MapReads, updated } from './map-reads.js';
import type { EntryCallback, Updater } from './map-reads.js';
import { stateWithin } from './operands.js';
import { membersOf } from './sources.js';

export type Resolver = (mine: unknown, theirs: unknown, key: unknown) => unknown;

class MapDraft extends KeyedDraft {
  readonly #edits: Edits;

  constructor(edits: Edits) {
    super(edits);
    this.#edits = edits;
  }

  get(key: unknown, fallback?: unknown): unknown {
    return this.#edits.get('get', key, fallback);
  }

  set(key: unknown, value: unknown): this {
    checkValue(this.#edits.owner, 'set', value);
    this.#edits.write('set', key, value);
    return this;
  }

  update(key: unknown, fallbackOrUpdater: unknown, updater?: Updater): this {
    const edits = this.#edits;
    const read = (fallback: unknown): unknown => edits.get('update', key, fallback);
    edits.write('update', key, updated(edits.owner, read, fallbackOrUpdater, updater));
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
    return matches(this, other);
  }

  [CURSOR](): Cursor {
    return this.traits.cursor(this.contents);
  }

  #read(method: string, key: unknown, fallback: unknown): unknown {
    const engine = this.traits;
    try {
      return engine.get(this.contents, engine.hash(key), key, fallback);
    } catch (error) {
      throw blame(nameOf(this, method), error);
    }
  }

  #write(method: string, key: unknown, value: unknown): this {
    const engine = this.traits;
    const state = this.contents;
    try {
      const next = engine.write(state, state, engine.hash(key), key, value);
      return next === state ? this : new (this.constructor as KeyedClass<this>)(engine, next);
    } catch (error) {
      throw blame(nameOf(this, method), error);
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
    return this.#write('update', key, updated(this, read, fallbackOrUpdater, updater));
  }

  delete(key: unknown): this {
    return this.#write('delete', key, ABSENT);
  }

  deleteAll(keys: unknown): this {
    const where = nameOf(this, 'deleteAll');
    return blaming(where, () => {
      const within = stateWithin(this, keys, false);
      if (within !== ABSENT) return this.difference(holding(this, within));
      return this.batch((draft) => {
        for (const key of membersOf(where, keys)) draft.delete(key);
      });
    });
  }

  clear(): this {
    return this.size ? (empties.get(this.traits) as this) : this;
  }

  batch(edit: (draft: MapDraft) => unknown): this {
    return batched(this, MapDraft, edit);
  }

  filter(test: EntryCallback): this {
    checkCallback(this, 'filter', test);
    return holding(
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
    return holding(this, next);
  }

  merge(other: unknown, resolve?: Resolver): this {
    const thorough = resolve !== undefined;
    if (thorough) checkCallback(this, 'merge', resolve);
    return combined(this, 'merge', other, {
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
    return combined(this, 'intersection', other, { both: true });
  }

  difference(other: unknown): this {
    return combined(this, 'difference', other, { left: true });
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
