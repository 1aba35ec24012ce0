/** What maps and sets share: both are an engine and a state. */
import type { Plan } from '../../trie/combine.js';
import { blaming, storable } from '../../value/checks.js';
import { TRAITS } from '../../value/protocol.js';
import type { AnyCollection } from '../../value/protocol.js';
import { ABSENT } from '../../value/slots.js';
import type { Engine } from '../engines/engine.js';
import { nameOf } from './collection.js';
import { stateWithin } from './operands.js';
import { entrySlots, memberSlots, membersOf } from './sources.js';

export interface Keyed<E extends Engine = Engine> extends AnyCollection {
  readonly [TRAITS]: E;
  readonly contents: unknown;
}

export type KeyedClass<C = Keyed> = new (engine: Engine, state: unknown) => C;

/** The one empty collection of each engine. */
export const empties = /* @__PURE__ */ new WeakMap<Engine, Keyed>();

/** The collection of the same type and options that holds `state`. */
export function holding<C extends Keyed>(collection: C, state: unknown): C {
  const engine = collection[TRAITS];
  if (state === collection.contents) return collection;
  if (!engine.size(state)) return empties.get(engine) as C;
  return new (collection.constructor as KeyedClass<C>)(engine, state);
}

/** As `holding`, for a state that was built apart and may yet hold just what `collection` does. */
export function settled<C extends Keyed>(collection: C, state: unknown): C {
  return collection[TRAITS].same(collection.contents, state, true)
    ? collection
    : holding(collection, state);
}

export function sharesEngine(collection: Keyed, other: unknown): other is Keyed {
  return (other as Keyed | undefined)?.[TRAITS] === collection[TRAITS];
}

/**
 * The state that holds `source` under the rule of `collection`.
 * @param stored Whether the source's values will outlive the call.
 */
export function stateFrom(
  collection: Keyed,
  where: string,
  source: unknown,
  stored = true,
): unknown {
  if (sharesEngine(collection, source)) return source.contents;
  const engine = collection[TRAITS];
  return engine.load(
    engine.width > 1
      ? entrySlots(
          where,
          source,
          engine.keep,
          stored ? (value) => storable(where, value) : undefined,
        )
      : memberSlots(where, source, engine.keep),
  );
}

export function operandState(
  collection: Keyed,
  where: string,
  operand: unknown,
  stored?: boolean,
): unknown {
  const asIs = collection[TRAITS].width > 1 || sharesEngine(collection, operand);
  return stateFrom(collection, where, asIs ? operand : membersOf(where, operand), stored);
}

/** As `operandState`, for work that reads only those of the operand's keys that `collection` has. */
export function overlapState(collection: Keyed, where: string, operand: unknown): unknown {
  if (sharesEngine(collection, operand)) return operand.contents;
  const within = stateWithin(collection, operand, collection[TRAITS].width > 1);
  return within === ABSENT ? operandState(collection, where, operand, false) : within;
}

export function combined<C extends Keyed>(
  collection: C,
  method: string,
  operand: unknown,
  plan: Plan,
): C {
  const where = nameOf(collection, method);
  return blaming(where, () => {
    const other = (plan.right ? operandState : overlapState)(collection, where, operand);
    return holding(collection, collection[TRAITS].combine(collection.contents, other, plan));
  });
}

export function matches(collection: Keyed, other: Keyed): boolean {
  // A collection from another copy of the package may be laid out differently, so it is reloaded.
  return collection[TRAITS].same(
    collection.contents,
    stateFrom(collection, 'equals', other, false),
  );
}
