import { errorUnder, reportingAs } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { MATCHES, TRAITS } from '../../kinds/protocol.js';
import { cursorOver, scan } from '../../slots/cursor.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Iter } from '../../slots/iterator-base.js';
import type { Slots } from '../../slots/slots.js';
import type { Plan } from '../../trie/combine.js';
import { unbox } from '../../trie/keys/box.js';
import {
  checkCallback,
  CollectionBase,
  CURSOR,
  methodName,
  requireInitial,
} from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import { INSPECT, namedLike } from '../common/inspect.js';
import { CursorIterator, Yield } from '../common/iterator.js';
import { memberSlots, membersOf, operandsIn } from '../common/sources.js';
import type { Statics } from '../common/statics.js';
import type { Engine } from '../engines/engine.js';
import { withBoxes } from '../engines/trie-keys.js';
import type { PersistentSet, SetDraft } from '../types/set.js';
import { editInBatch } from './draft.js';
import { keyEditsBetween, Listing } from './edits.js';
import {
  combineWith,
  empties,
  hasEqualContents,
  overlapState,
  READ,
  Purpose,
  sharesEngine,
  withRebuiltState,
  withState,
} from './keyed.js';
import type { Keyed, KeyedClass, OwnKeyed } from './keyed.js';
import { SetDraftImpl } from './set-draft.js';

type Callback<T, R = unknown> = (member: T) => R;

/** The statics of a set's own type. */
export const STATICS: unique symbol = Symbol();

function combinedWithEach<S extends OwnKeyed>(
  set: S,
  method: string,
  args: unknown[],
  plan: Plan,
): S {
  const operands = operandsIn(args);
  return operands.reduce<S>((result, operand) => combineWith(result, method, operand, plan), set);
}

/**
 * HashSet, OrderedSet and SortedSet, but for their names and what their orders add.
 *
 * The fields and the two point methods mirror MapBase. In one class above both, they would meet six
 * subclasses, and V8 keeps inline caches for four.
 */
export abstract class SetBase<T = unknown>
  extends CollectionBase<T, Engine>
  implements OwnKeyed, PersistentSet<T>
{
  readonly traits: Engine;
  readonly size: number;
  readonly contents: unknown;

  constructor(engine: Engine, state: unknown) {
    super();
    this.traits = engine;
    this.size = engine.size(state);
    this.contents = state;
  }

  abstract get [STATICS](): Statics<Keyed>;

  [MATCHES](other: this): boolean {
    return hasEqualContents(this, other);
  }

  [READ](where: string, source: unknown, purpose: Purpose): Slots {
    const engine = this.traits;
    const members = purpose === Purpose.Source ? source : membersOf(where, source);
    return memberSlots(where, members, (member) => engine.keyToStore(member));
  }

  has(member: unknown): boolean {
    const engine = this.traits;
    try {
      return engine.get(this.contents, member, ABSENT) !== ABSENT;
    } catch (error) {
      throw errorUnder(methodName(this, 'has'), error);
    }
  }

  add(member: unknown): this {
    return writeMember(this, 'add', member, member);
  }

  delete(member: unknown): this {
    return writeMember(this, 'delete', member, ABSENT);
  }

  clear(): this {
    return this.size ? (empties.get(this.traits) as this) : this;
  }

  batch(edit: (draft: SetDraft<T>) => unknown): this {
    return editInBatch(this, SetDraftImpl<T>, edit);
  }

  [CURSOR](): Cursor {
    return this.traits.cursor(this.contents);
  }

  values(): Iter<T> {
    return new CursorIterator(this[CURSOR](), Yield.Keys);
  }

  keys(): Iter<T> {
    return this.values();
  }

  [Symbol.iterator](): Iter<T> {
    return this.values();
  }

  entries(): Iter<[T, T]> {
    const members = this.values();
    const nextPair = (): Slots | undefined => {
      const { value, done } = members.next();
      return done ? undefined : [value, value];
    };
    return new CursorIterator(cursorOver(2, nextPair), Yield.Entries);
  }

  [INSPECT](): unknown {
    return new (namedLike(this, Set))([...this]);
  }

  forEach(visit: (member: T, again: T) => void): void {
    checkCallback(this, 'forEach', visit);
    scan(this[CURSOR](), 0, (stored) => void visit(unbox(stored), unbox(stored)));
  }

  find(test: Callback<T>): T | undefined {
    checkCallback(this, 'find', test);
    for (const member of this) if (test(member)) return member;
    return undefined;
  }

  some(test: Callback<T>): boolean {
    checkCallback(this, 'some', test);
    return scan(this[CURSOR](), 0, (stored) => !!test(unbox(stored)));
  }

  every(test: Callback<T>): boolean {
    checkCallback(this, 'every', test);
    return !this.some((member) => !test(member));
  }

  reduce<A>(step: (total: A, member: T) => A, ...rest: [initial: A]): A {
    checkCallback(this, 'reduce', step);
    let total = requireInitial(this, rest);
    for (const member of this) total = step(total, member);
    return total;
  }

  filter(test: Callback<T>): this {
    checkCallback(this, 'filter', test);
    return withState(
      this,
      this.traits.transform(this.contents, (member, kept) => (test(unbox(member)) ? kept : ABSENT)),
    );
  }

  /** The result has the receiver's type with other members, which each subclass's interface names. */
  map<U>(map: Callback<T, U>, options?: object): Trusted {
    checkCallback(this, 'map', map);
    const empty = this[STATICS].empty(options);
    const engine = empty[TRAITS];
    return reportingAs(methodName(this, 'map'), () => {
      const slots: Slots = [];
      for (const member of this) {
        const next = map(member);
        // A stored member needs no second copy, unless it was stored under another rule.
        slots.push(
          engine === this.traits && Object.is(next, member) ? member : engine.keyToStore(next),
        );
      }
      return withRebuiltState(
        engine === this.traits ? this : empty,
        engine.load(withBoxes(engine, slots)),
      );
    });
  }

  changes(next: unknown): { added: T[]; removed: T[] } {
    const added: Trusted[] = [];
    const removed: Trusted[] = [];
    for (const { key, before } of keyEditsBetween(this, next, Listing.Contents)) {
      if (before === ABSENT) added.push(key);
      else removed.push(key);
    }
    return { added, removed };
  }

  union(...others: unknown[]): this {
    return combinedWithEach(this, 'union', others, { left: true, right: true, both: true });
  }

  intersection(...others: unknown[]): this {
    return combinedWithEach(this, 'intersection', others, { both: true });
  }

  difference(...others: unknown[]): this {
    return combinedWithEach(this, 'difference', others, { left: true });
  }

  symmetricDifference(other: unknown): this {
    return combineWith(this, 'symmetricDifference', other, { left: true, right: true });
  }

  isSubsetOf(other: unknown): boolean {
    const where = methodName(this, 'isSubsetOf');
    return reportingAs(where, () =>
      isWithin(this.traits, this.contents, overlapState(this, where, other)),
    );
  }

  isSupersetOf(other: unknown): boolean {
    const where = methodName(this, 'isSupersetOf');
    const engine = this.traits;
    return reportingAs(where, () => {
      if (sharesEngine(this, other)) return isWithin(engine, other.contents, this.contents);
      for (const member of membersOf(where, other)) {
        if (engine.get(this.contents, member, ABSENT) === ABSENT) return false;
      }
      return true;
    });
  }

  isDisjointFrom(other: unknown): boolean {
    return !combineWith(this, 'isDisjointFrom', other, { both: true }).size;
  }
}

// Functions, and not private methods, for the reason given in map.ts.

function writeMember<S extends Keyed>(set: S, method: string, member: unknown, value: unknown): S {
  const { traits, contents } = set;
  let next;
  try {
    next = traits.write(contents, contents, member, value);
  } catch (error) {
    throw errorUnder(methodName(set, method), error);
  }
  return next === contents ? set : new (set.constructor as KeyedClass<S>)(traits, next);
}

function isWithin(engine: Engine, a: unknown, b: unknown): boolean {
  return engine.size(a) <= engine.size(b) && !engine.size(engine.combine(a, b, { left: true }));
}
