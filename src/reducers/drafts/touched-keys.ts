import type { PersistentMap } from '../../collections/types/map.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { hasCustomRule, layersOf, TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';

/** A value as a map stores it, and its draft. */
export interface Child {
  readonly value: unknown;
  readonly draft: unknown;
  /** Another value under the same key, as in another layer of a ChainMap. */
  readonly next: Child | undefined;
}

type Table = PersistentMap<unknown, Child | undefined>;

export function draftAmong(children: Child | undefined, value: unknown): unknown {
  let child = children;
  while (child && child.value !== value) child = child.next;
  return child?.draft;
}

/**
 * The keys of a map whose values were read or written, with a draft for each stored value that was
 * read there. A map and the results of its methods share one, so that they hand out the same drafts.
 */
export class TouchedKeys {
  /** Most recipes touch one key. A primitive one, with no rule to compare it, needs no table. */
  private soleKey: unknown = ABSENT;
  private soleChildren: Child | undefined = undefined;
  private others: Table | undefined = undefined;

  constructor(private readonly map: AnyCollection) {}

  /** An empty map with the rule of the one that is drafted. */
  emptyMap(): PersistentMap<unknown, unknown> {
    const front = this.map[TRAITS].shape === 'chain' ? layersOf(this.map)[0] : this.map;
    return (front as unknown as PersistentMap<unknown, unknown>).clear();
  }

  get(key: unknown): Child | undefined {
    return key === this.soleKey ? this.soleChildren : this.others?.get(key);
  }

  set(key: unknown, children: Child | undefined): void {
    if (this.soleKey === ABSENT && this.comparesByIdentity(key)) this.soleKey = key;
    if (key === this.soleKey) this.soleChildren = children;
    else this.others = (this.others ?? (this.emptyMap() as Table)).set(key, children);
  }

  forEach(visit: (children: Child | undefined, key: unknown) => void): void {
    if (this.soleKey !== ABSENT) visit(this.soleChildren, this.soleKey);
    this.others?.forEach(visit);
  }

  private comparesByIdentity(key: unknown): boolean {
    return !hasCustomRule(this.map) && !isObject(key) && !Number.isNaN(key);
  }
}
