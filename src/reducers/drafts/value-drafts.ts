import type { PersistentMap } from '../../collections/types/map.js';
import { layersOf, TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import type { Child } from './draft.js';

export interface Entry extends Child {
  readonly key: unknown;
  /** A version of the map that is known to hold it, which spares a look-up. */
  readonly holder: AnyCollection | undefined;
}

type ByKey = PersistentMap<unknown, Entry>;

/** An empty map with the rule of `map`, which may be a ChainMap. */
export function emptyWithRuleOf<V>(map: AnyCollection): PersistentMap<unknown, V> {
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
  private byValue: Map<unknown, Entry | ByKey> | undefined = undefined;
  private indexed = 0;

  constructor(private readonly map: AnyCollection) {}

  find(key: unknown, value: unknown): Entry | undefined {
    // Most recipes touch one entry, and need no index.
    if (!this.entries.length) return undefined;
    const byValue = (this.byValue ??= new Map<unknown, Entry | ByKey>());
    for (; this.indexed < this.entries.length; this.indexed++) {
      const entry = this.entries[this.indexed]!;
      const others = byValue.get(entry.value);
      byValue.set(entry.value, others ? this.byKey(others).set(entry.key, entry) : entry);
    }
    const known = byValue.get(value);
    return known && ('state' in known && known.key === key ? known : this.byKey(known).get(key));
  }

  private byKey(known: Entry | ByKey): ByKey {
    return 'state' in known ? emptyWithRuleOf<Entry>(this.map).set(known.key, known) : known;
  }
}
