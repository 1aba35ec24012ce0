/** Asking a large operand for a few keys, instead of reading all of it. */
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { holdsPairs, layersOf, RULE_NAME, TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Traits } from '../../kinds/protocol.js';
import type { Engine } from '../engines/engine.js';

type Receiver = AnyCollection & { readonly [TRAITS]: Engine; readonly contents: unknown };
type Lookup = AnyCollection & { has(key: unknown): boolean };

/** `has` gives undefined for a key about which the operand cannot answer as the receiver would. */
interface Oracle {
  readonly size: number;
  has(key: unknown): boolean | undefined;
}

function nativeOracle(mine: Traits, native: Lookup): Oracle | undefined {
  const byIdentity = (mine.equivalence as { [RULE_NAME]?: string })?.[RULE_NAME] === 'byIdentity';
  if (!byIdentity && (mine.equivalence || mine.compare)) return undefined;
  // It may hold an equal object, which only a search would find.
  const isSure = (key: unknown): boolean => byIdentity || !isObject(key);
  return { size: native.size, has: (key) => native.has(key) || (isSure(key) ? false : undefined) };
}

function collectionOracle(mine: Traits, other: Lookup): Oracle | undefined {
  const { shape, equivalence, compare, order } = other[TRAITS];
  if (shape === 'list' || equivalence !== mine.equivalence || compare !== mine.compare)
    return undefined;
  // A chain's own size would cost a pass over its entries.
  const parts = shape === 'chain' ? layersOf(other) : [other];
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  if (order !== 'sorted' && shape !== 'chain') return { size, has: (key) => other.has(key) };
  const has = (key: unknown): boolean | undefined => {
    try {
      return other.has(key);
    } catch {
      // The key has no place in the operand's order. Any other fault recurs in the full reading.
      return undefined;
    }
  };
  return { size, has };
}

function oracleFor(mine: Traits, operand: unknown, wantsPairs: boolean): Oracle | undefined {
  const theirs = traitsOf(operand);
  const lookup = operand as Lookup;
  if (theirs) return wantsPairs && !holdsPairs(theirs) ? undefined : collectionOracle(mine, lookup);
  // A subclass's own `has` may follow another rule.
  const has: unknown = lookup?.has;
  const isNative = has === Map.prototype.has || (has === Set.prototype.has && !wantsPairs);
  return isNative ? nativeOracle(mine, lookup) : undefined;
}

/**
 * The part of `collection` whose keys a larger `operand` has, at the cost of the smaller. It is ABSENT
 * if the operand has to be read instead.
 *
 * @param wantsPairs Whether the operand stands for entries, and not for keys.
 */
export function stateWithin(collection: Receiver, operand: unknown, wantsPairs: boolean): unknown {
  const engine = collection[TRAITS];
  const oracle = oracleFor(engine, operand, wantsPairs);
  if (!oracle || oracle.size <= collection.size) return ABSENT;
  let unsure = false;
  const state = engine.transform(collection.contents, (key, value) => {
    const found = oracle.has(key);
    unsure ||= found === undefined;
    return found ? value : ABSENT;
  });
  return unsure ? ABSENT : state;
}
