/** What maps and sets share: both are an engine and a state. */
import { reportingAs } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import type { Slots } from '../../slots/slots.js';
import type { Plan } from '../../trie/combine.js';
import { methodName } from '../common/collection.js';
import type { Engine } from '../engines/engine.js';
import { stateWithin } from './operands.js';

export interface Keyed<E extends Engine = Engine> extends AnyCollection {
  readonly [TRAITS]: E;
  readonly traits: E;
  readonly contents: unknown;
}

/** Why a caller's iterable is read. */
export const enum Purpose {
  /** It is the whole of a new collection. */
  Source,
  /** It is an operand that adds to the result. */
  Addition,
  /** It is an operand of which nothing is kept. */
  Query,
}

/** The method by which a map or a set reads a caller's iterable into slots for its engine. */
export const READ: unique symbol = Symbol();

/** A map or a set that this copy of the package made. */
export interface OwnKeyed extends Keyed {
  [READ](where: string, source: unknown, purpose: Purpose): Slots;
}

export type KeyedClass<C = Keyed> = new (engine: Engine, state: unknown) => C;

/** The one empty collection of each engine. */
export const empties = /* @__PURE__ */ new WeakMap<Engine, Keyed>();

/** The collection of the same type and options that holds `state`. */
export function withState<C extends Keyed>(collection: C, state: unknown): C {
  const engine = collection.traits;
  if (state === collection.contents) return collection;
  if (!engine.size(state)) return empties.get(engine) as C;
  return new (collection.constructor as KeyedClass<C>)(engine, state);
}

/** As `withState`, for a state that was built apart and may yet hold just what `collection` does. */
export function withRebuiltState<C extends Keyed>(collection: C, state: unknown): C {
  return collection.traits.same(collection.contents, state, Object.is)
    ? collection
    : withState(collection, state);
}

export function sharesEngine(collection: Keyed, other: unknown): other is Keyed {
  return (other as Keyed | undefined)?.[TRAITS] === collection.traits;
}

/** The state that holds `source` under the rule of `collection`. */
export function stateFrom(
  collection: OwnKeyed,
  where: string,
  source: unknown,
  purpose: Purpose,
): unknown {
  return sharesEngine(collection, source)
    ? source.contents
    : collection.traits.load(collection[READ](where, source, purpose));
}

/** `source` in a collection of the type and options of `empty`, or itself if it is one. */
export function loadLike<C extends OwnKeyed>(empty: C, where: string, source: unknown): C {
  if (sharesEngine(empty, source)) return source as C;
  return reportingAs(where, () =>
    withState(empty, stateFrom(empty, where, source, Purpose.Source)),
  );
}

/** As `stateFrom`, for work that reads only those of the operand's keys that `collection` has. */
export function overlapState(collection: OwnKeyed, where: string, operand: unknown): unknown {
  const within = sharesEngine(collection, operand)
    ? operand.contents
    : stateWithin(collection, operand, collection.traits.width > 1);
  return within === ABSENT ? stateFrom(collection, where, operand, Purpose.Query) : within;
}

export function combineWith<C extends OwnKeyed>(
  collection: C,
  method: string,
  operand: unknown,
  plan: Plan,
): C {
  const where = methodName(collection, method);
  return reportingAs(where, () => {
    const other = plan.right
      ? stateFrom(collection, where, operand, Purpose.Addition)
      : overlapState(collection, where, operand);
    return withState(collection, collection.traits.combine(collection.contents, other, plan));
  });
}

export function hasEqualContents(collection: OwnKeyed, other: Keyed): boolean {
  // A collection from another copy of the package may be laid out differently, so it is reloaded.
  return collection.traits.same(
    collection.contents,
    stateFrom(collection, 'equals', other, Purpose.Query),
  );
}
