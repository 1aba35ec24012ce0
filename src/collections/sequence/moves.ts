/** A class mixin: what insertion order adds to a map or a set. */
import { MOVE, TRAITS } from '../../kinds/protocol.js';
import type { Stored } from '../common/stored.js';
import type { OrderedEngine, Ordering } from '../engines/ordered.js';
import { withState } from '../keyed/keyed.js';
import type { InsertionOrder } from '../types/order.js';
import { locate, withPositions } from './positions.js';
import type { Mixable, Mixed } from './positions.js';

export function withMoves<B extends Mixable>(Base: B): Mixed<B, InsertionOrder<unknown, Stored>> {
  abstract class Movable extends withPositions(Base) implements InsertionOrder<unknown, unknown> {
    moveToFront(key: unknown): this {
      return this[MOVE](locate(this, 'moveToFront', key), 0);
    }

    moveToEnd(key: unknown): this {
      return this[MOVE](locate(this, 'moveToEnd', key), this.size - 1);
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
