/** Asking a large operand for a few keys, instead of reading all of it. */
import type { BareKey } from '../../slots/slots.js';
import { unbox } from '../../trie/keys/box.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { layersOf, RULE_NAME, TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Traits } from '../../kinds/protocol.js';
import type { Engine } from '../engines/engine.js';

type Receiver = AnyCollection & { readonly traits: Engine; readonly contents: unknown };
type Lookup = AnyCollection & { has(key: unknown): boolean };

/** Whether the operand has a key, or undefined if it cannot answer as the receiver would. */
type Oracle = (key: unknown) => boolean | undefined;

function nativeOracle(mine: Traits, native: Lookup, wantsPairs: boolean): Oracle | undefined {
  // A subclass's own `has` may follow another rule.
  const has: unknown = native?.has;
  if (has !== Map.prototype.has && (has !== Set.prototype.has || wantsPairs)) return undefined;
  const byIdentity = (mine.equivalence as { [RULE_NAME]?: string })?.[RULE_NAME] === 'byIdentity';
  if (!byIdentity && (mine.equivalence || mine.compare)) return undefined;
  // It may hold an equal object, which only a search would find.
  return (key) => native.has(key) || (byIdentity || !isObject(key) ? false : undefined);
}

function collectionOracle(mine: Traits, other: Lookup, wantsPairs: boolean): Oracle | undefined {
  const { shape, equivalence, compare, order } = other[TRAITS];
  if (shape === 'list' || (shape === 'set' && wantsPairs)) return undefined;
  if (equivalence !== mine.equivalence || compare !== mine.compare) return undefined;
  return (key) => {
    try {
      return other.has(key);
    } catch (error) {
      if (order !== 'sorted' && shape !== 'chain') throw error;
      // The key has no place in the operand's order. Any other fault recurs in the full reading.
      return undefined;
    }
  };
}

/**
 * The part of `collection` whose keys a larger `operand` has, at the cost of the smaller. It is ABSENT
 * if the operand has to be read instead.
 *
 * @param wantsPairs Whether the operand stands for entries, and not for keys.
 */
export function stateWithin(collection: Receiver, operand: unknown, wantsPairs: boolean): unknown {
  const engine = collection.traits;
  const traits = traitsOf(operand);
  const lookup = operand as Lookup;
  const oracle = (traits ? collectionOracle : nativeOracle)(engine, lookup, wantsPairs);
  if (!oracle) return ABSENT;
  // A chain's own size would cost a pass over its entries.
  const parts = traits?.shape === 'chain' ? layersOf(lookup) : [lookup];
  if (parts.reduce((sum, part) => sum + part.size, 0) <= collection.size) return ABSENT;
  let unsure = false;
  const state = engine.transform(collection.contents, (key, value) => {
    const found = oracle(unbox(key) satisfies BareKey);
    unsure ||= found === undefined;
    return found ? value : ABSENT;
  });
  return unsure ? ABSENT : state;
}
