/** The map in which a join looks up its rows. */
import { HashMap } from '../collections/hash-map.js';
import {
  haveOneEngine,
  isOwnCollection,
  isOwnMap,
  keyEditsUpTo,
  keysChangedInLayers,
  Listing,
} from '../collections/internals.js';
import type { OwnMap } from '../collections/internals.js';
import type { ReadableMap } from '../collections/types/map.js';
import { hasCustomRule, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection } from '../kinds/protocol.js';

export type RightMap = ReadableMap<unknown, unknown> & AnyCollection;

export class RightSide {
  /** @param blanks The entries of `map` whose keys are blank. They are found on first use. */
  constructor(
    readonly map: RightMap,
    private blanks?: ReadonlyMap<unknown, unknown>,
  ) {}

  /**
   * Whether `key` is null or undefined under a custom rule, which must not be shown it: a rule that
   * was written for other keys would throw, or take null for 0.
   */
  isBlank(key: unknown): boolean {
    return (key === undefined || key === null) && hasCustomRule(this.map);
  }

  get(key: unknown): unknown {
    if (!this.isBlank(key)) return this.map.get(key);
    this.blanks ??= this.findBlanks();
    return this.blanks.get(key);
  }

  /** The side for a version of the map that has the same entries under its blank keys. */
  withMap(map: RightMap): RightSide {
    return new RightSide(map, this.blanks);
  }

  /** An empty map whose keys compare as these do. */
  emptyMap(): OwnMap {
    return isOwnMap(this.map) ? this.map.clear() : emptyHashMap();
  }

  private findBlanks(): ReadonlyMap<unknown, unknown> {
    const blanks = new Map<unknown, unknown>();
    this.map.forEach((value, key) => {
      if (this.isBlank(key)) blanks.set(key, value);
    });
    return blanks;
  }
}

function emptyHashMap(): OwnMap {
  return HashMap.empty() as unknown as OwnMap;
}

/** The keys whose values differ, or undefined if there are too many or they cannot be listed cheaply. */
export function changedKeys(
  before: RightMap,
  after: RightMap,
  most: number,
): unknown[] | undefined {
  if (before === after) return [];
  if (!isOwnCollection(before) || !haveOneEngine(before, after)) return undefined;
  if (before[TRAITS].shape === 'chain') return changedInLayers(before, after, most);
  return keyEditsUpTo(before, after, Listing.Contents, most)?.map(({ key }) => key);
}

function changedInLayers(before: RightMap, after: RightMap, most: number): unknown[] | undefined {
  const keys = keysChangedInLayers(before, after, most);
  if (!keys) return undefined;
  const suspects = HashMap.from(keys.map((key) => [key, true]));
  return [...suspects.keys()].filter((key) => !Object.is(before.get(key), after.get(key)));
}
