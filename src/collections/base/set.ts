import { blame, blaming } from '../../value/checks.js';
import { MATCHES, TRAITS } from '../../value/protocol.js';
import type { Pair } from '../../value/protocol.js';
import { ABSENT, scan } from '../../value/slots.js';
import type { Cursor, Slots } from '../../value/slots.js';
import type { Engine } from '../engines/engine.js';
import { checkCallback, CollectionBase, CONTENTS, initialOf, nameOf } from './collection.js';
import { batched, KeyedDraft } from './draft.js';
import type { Edits } from './draft.js';
import { editsBetween, Listing } from './edits.js';
import { CursorIterator, Yield } from './iterator.js';
import type { Iter } from './iterator.js';
import { combined, empties, holding, matches, operandState, settled } from './keyed.js';
import type { Keyed, KeyedClass } from './keyed.js';
import { cursorOver } from './runs.js';
import type { Statics } from './statics.js';

type Callback = (member: unknown) => unknown;

/** The statics of a set's own type. */
export const STATICS: unique symbol = Symbol();

class SetDraft extends KeyedDraft {
  readonly #edits: Edits;

  constructor(edits: Edits) {
    super(edits);
    this.#edits = edits;
  }

  add(member: unknown): this {
    this.#edits.write('add', member, member);
    return this;
  }
}

/**
 * HashSet, OrderedSet and SortedSet, but for their names and what their orders add.
 *
 * The fields and the two point methods mirror MapBase. In one class above both, they would meet six
 * subclasses, and V8 keeps inline caches for four.
 */
export abstract class SetBase extends CollectionBase implements Keyed {
  declare readonly [CONTENTS]: unknown;
  readonly #engine: Engine;

  constructor(engine: Engine, state: unknown) {
    super();
    this.#engine = engine;
    this[CONTENTS] = state;
  }

  abstract get [STATICS](): Statics;

  get [TRAITS](): Engine {
    return this.#engine;
  }

  [MATCHES](other: this): boolean {
    return matches(this, other);
  }

  get size(): number {
    return this.#engine.size(this[CONTENTS]);
  }

  has(member: unknown): boolean {
    const engine = this.#engine;
    try {
      return engine.get(this[CONTENTS], engine.hash(member), member, ABSENT) !== ABSENT;
    } catch (error) {
      throw blame(nameOf(this, 'has'), error);
    }
  }

  #write(method: string, member: unknown, value: unknown): this {
    const engine = this.#engine;
    const state = this[CONTENTS];
    try {
      const next = engine.write(state, state, engine.hash(member), member, value);
      return next === state ? this : new (this.constructor as KeyedClass<this>)(engine, next);
    } catch (error) {
      throw blame(nameOf(this, method), error);
    }
  }

  add(member: unknown): this {
    return this.#write('add', member, member);
  }

  delete(member: unknown): this {
    return this.#write('delete', member, ABSENT);
  }

  clear(): this {
    return this.size ? (empties.get(this.#engine) as this) : this;
  }

  batch(edit: (draft: SetDraft) => unknown): this {
    return batched(this, SetDraft, edit);
  }

  #cursor(): Cursor {
    return this.#engine.cursor(this[CONTENTS]);
  }

  values(): Iter<unknown> {
    return new CursorIterator(this.#cursor(), Yield.Keys);
  }

  keys(): Iter<unknown> {
    return this.values();
  }

  [Symbol.iterator](): Iter<unknown> {
    return this.values();
  }

  entries(): Iter<Pair> {
    const members = this.values();
    const nextPair = (): Slots | undefined => {
      const { value, done } = members.next();
      return done ? undefined : [value, value];
    };
    return new CursorIterator(cursorOver(2, nextPair), Yield.Entries);
  }

  forEach(visit: (member: unknown, again: unknown) => void): void {
    checkCallback(this, 'forEach', visit);
    scan(this.#cursor(), 0, (member) => void visit(member, member));
  }

  find(test: Callback): unknown {
    checkCallback(this, 'find', test);
    for (const member of this) if (test(member)) return member;
    return undefined;
  }

  some(test: Callback): boolean {
    checkCallback(this, 'some', test);
    return scan(this.#cursor(), 0, (member) => !!test(member));
  }

  every(test: Callback): boolean {
    checkCallback(this, 'every', test);
    return !this.some((member) => !test(member));
  }

  reduce(step: (total: unknown, member: unknown) => unknown, ...rest: unknown[]): unknown {
    checkCallback(this, 'reduce', step);
    let total = initialOf(this, rest);
    for (const member of this) total = step(total, member);
    return total;
  }

  filter(test: Callback): this {
    checkCallback(this, 'filter', test);
    return holding(
      this,
      this.#engine.transform(this[CONTENTS], (member) => (test(member) ? member : ABSENT)),
    );
  }

  map(map: Callback, options?: object): Keyed {
    checkCallback(this, 'map', map);
    const empty = this[STATICS].empty(options);
    const engine = empty[TRAITS];
    return blaming(nameOf(this, 'map'), () => {
      const slots: Slots = [];
      for (const member of this) {
        const next = map(member);
        // A stored member needs no second copy, unless it was stored under another rule.
        slots.push(engine === this.#engine && Object.is(next, member) ? member : engine.keep(next));
      }
      return settled(engine === this.#engine ? this : empty, engine.load(slots));
    });
  }

  changes(next: unknown): { added: unknown[]; removed: unknown[] } {
    const added: unknown[] = [];
    const removed: unknown[] = [];
    for (const { key, before } of editsBetween(this, next, Listing.Contents))
      (before === ABSENT ? added : removed).push(key);
    return { added, removed };
  }

  union(other: unknown): this {
    return combined(this, 'union', other, { left: true, right: true, both: true });
  }

  intersection(other: unknown): this {
    return combined(this, 'intersection', other, { both: true });
  }

  difference(other: unknown): this {
    return combined(this, 'difference', other, { left: true });
  }

  symmetricDifference(other: unknown): this {
    return combined(this, 'symmetricDifference', other, { left: true, right: true });
  }

  #relates(
    method: string,
    other: unknown,
    test: (mine: unknown, theirs: unknown) => boolean,
  ): boolean {
    const where = nameOf(this, method);
    return blaming(where, () => test(this[CONTENTS], operandState(this, where, other)));
  }

  #within(a: unknown, b: unknown): boolean {
    const engine = this.#engine;
    return engine.size(a) <= engine.size(b) && !engine.size(engine.combine(a, b, { left: true }));
  }

  isSubsetOf(other: unknown): boolean {
    return this.#relates('isSubsetOf', other, (mine, theirs) => this.#within(mine, theirs));
  }

  isSupersetOf(other: unknown): boolean {
    return this.#relates('isSupersetOf', other, (mine, theirs) => this.#within(theirs, mine));
  }

  isDisjointFrom(other: unknown): boolean {
    return !combined(this, 'isDisjointFrom', other, { both: true }).size;
  }
}
