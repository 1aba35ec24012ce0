/** A class mixin: what insertion order adds to a map or a set. */
import { reportingAs } from '../../guards/limits.js';
import { MOVE, TRAITS } from '../../kinds/protocol.js';
import { methodName } from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import type { OrderedEngine, Ordering } from '../engines/ordered.js';
import { withState } from '../keyed/keyed.js';
import type { InsertionOrder } from '../types/order.js';
import { boundIn, requirePosition } from './indexes.js';
import { locate, withPositions } from './positions.js';
import type { Mixable, Mixed } from './positions.js';
import { reverseOf, sliceOf } from './rearrange.js';

export function withMoves<B extends Mixable>(Base: B): Mixed<B, InsertionOrder<unknown, Trusted>> {
  abstract class Movable extends withPositions(Base) implements InsertionOrder<unknown, unknown> {
    moveToFront(key: unknown): this {
      return this[MOVE](locate(this, 'moveToFront', key), 0);
    }

    moveToEnd(key: unknown): this {
      return this[MOVE](locate(this, 'moveToEnd', key), this.size - 1);
    }

    moveTo(key: unknown, index: number): this {
      const from = locate(this, 'moveTo', key);
      if (from < 0) return this;
      return this[MOVE](from, requirePosition(methodName(this, 'moveTo'), this.size, index));
    }

    slice(start = 0, end: number = this.size): this {
      const where = methodName(this, 'slice');
      const from = boundIn(where, this.size, start);
      const to = boundIn(where, this.size, end);
      if (to - from === this.size) return this;
      const state = reportingAs(where, () =>
        sliceOf(this[TRAITS] as OrderedEngine, this.contents as Ordering, from, to),
      );
      return withState(this, state);
    }

    reverse(): this {
      const state = reportingAs(methodName(this, 'reverse'), () =>
        reverseOf(this[TRAITS] as OrderedEngine, this.contents as Ordering),
      );
      return withState(this, state);
    }

    [MOVE](from: number, to: number): this {
      if (from < 0) return this;
      return withState(
        this,
        (this[TRAITS] as OrderedEngine).move(this.contents as Ordering, from, to),
      );
    }
  }
  return Movable;
}
