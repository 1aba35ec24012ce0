import type { PersistentMap } from '../../collections/types/map.js';
import { layersOf, TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import type { Child } from './draft.js';

export interface Entry extends Child {
  readonly key: unknown;
}

/** An empty map with the rule of `map`, which may be a ChainMap. */
export function emptyLike<V>(map: AnyCollection): PersistentMap<unknown, V> {
  const front = map[TRAITS].shape === 'chain' ? layersOf(map)[0] : map;
  return (front as unknown as PersistentMap<unknown, V>).clear();
}

/**
 * The draft of each value of a map that was read or put in, under each key that holds it. A map and
 * the results of its methods share one, so that they hand out the same drafts. A value is found by
 * its identity, so no key is hashed until one value turns up a second time.
 */
export class ValueDrafts {
  readonly entries: Entry[] = [];
  private byValue: Map<unknown, Entry | PersistentMap<unknown, Entry>> | undefined = undefined;

  constructor(private readonly map: AnyCollection) {}

  find(key: unknown, value: unknown): Entry | undefined {
    // Most recipes touch one entry, and need no index.
    if (!this.entries.length) return undefined;
    const first = this.entries[0]!;
    this.byValue ??= new Map([[first.value, first]]);
    const known = this.byValue.get(value);
    if (!known) return undefined;
    if (!('state' in known)) return known.get(key);
    if (known.key === key) return known;
    const byKey = emptyLike<Entry>(this.map).set(known.key, known);
    this.byValue.set(value, byKey);
    return byKey.get(key);
  }

  /** Adds an entry that `find` has just missed. */
  add(entry: Entry): void {
    this.entries.push(entry);
    const byKey = this.byValue?.get(entry.value) as PersistentMap<unknown, Entry> | undefined;
    this.byValue?.set(entry.value, byKey?.set(entry.key, entry) ?? entry);
  }
}
