/** What maps and sets share: both are an engine and a state. */
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { reportingAs } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import type { Plan } from '../../trie/combine.js';
import { methodName } from '../common/collection.js';
import { entrySlots, memberSlots, membersOf } from '../common/sources.js';
import type { Engine } from '../engines/engine.js';
import { stateWithin } from './operands.js';

export interface Keyed<E extends Engine = Engine> extends AnyCollection {
  readonly [TRAITS]: E;
  readonly contents: unknown;
}

export type KeyedClass<C = Keyed> = new (engine: Engine, state: unknown) => C;

/** The one empty collection of each engine. */
export const empties = /* @__PURE__ */ new WeakMap<Engine, Keyed>();

/** The collection of the same type and options that holds `state`. */
export function withState<C extends Keyed>(collection: C, state: unknown): C {
  const engine = collection[TRAITS];
  if (state === collection.contents) return collection;
  if (!engine.size(state)) return empties.get(engine) as C;
  return new (collection.constructor as KeyedClass<C>)(engine, state);
}

/** As `withState`, for a state that was built apart and may yet hold just what `collection` does. */
export function withRebuiltState<C extends Keyed>(collection: C, state: unknown): C {
  return collection[TRAITS].same(collection.contents, state, Object.is)
    ? collection
    : withState(collection, state);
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
  const keyToStore = (key: unknown): unknown => engine.keyToStore(key);
  if (engine.width === 1) return engine.load(memberSlots(where, source, keyToStore));
  const valueToStore = stored ? (value: unknown) => refuseDraft(where, value) : undefined;
  return engine.load(entrySlots(where, source, keyToStore, valueToStore));
}

/** `source` in a collection of the type and options of `empty`, or itself if it is one. */
export function loadLike<C extends Keyed>(empty: C, where: string, source: unknown): C {
  if (sharesEngine(empty, source)) return source as C;
  const state = reportingAs(where, () => stateFrom(empty, where, source));
  return withState(empty, state);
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

export function combineWith<C extends Keyed>(
  collection: C,
  method: string,
  operand: unknown,
  plan: Plan,
): C {
  const where = methodName(collection, method);
  return reportingAs(where, () => {
    const other = (plan.right ? operandState : overlapState)(collection, where, operand);
    return withState(collection, collection[TRAITS].combine(collection.contents, other, plan));
  });
}

export function hasEqualContents(collection: Keyed, other: Keyed): boolean {
  // A collection from another copy of the package may be laid out differently, so it is reloaded.
  return collection[TRAITS].same(
    collection.contents,
    stateFrom(collection, 'equals', other, false),
  );
}
