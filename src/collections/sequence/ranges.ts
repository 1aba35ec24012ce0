/** A class mixin: what key order adds to a map or a set. */
import { expected, optionsOf } from '../../guards/arguments.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { Iter } from '../../slots/iterator-base.js';
import { slice } from '../../tree/join.js';
import type { Tree } from '../../tree/node.js';
import { TreeCursor } from '../../tree/read.js';
import { methodName } from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import { CursorIterator, Yield } from '../common/iterator.js';
import { withState } from '../keyed/keyed.js';
import type { Keyed } from '../keyed/keyed.js';
import type { KeyOrder } from '../types/order.js';
import { boundIn } from './indexes.js';
import { elementAt, locate, withPositions } from './positions.js';
import type { Mixable, Mixed } from './positions.js';

/** How many keys are below `key`, counting `key` itself if `inclusive`. */
function countBelow(collection: Keyed, method: string, key: unknown, inclusive: boolean): number {
  const index = locate(collection, method, key);
  if (index < 0) return ~index;
  return inclusive ? index + 1 : index;
}

export function withRanges<B extends Mixable>(Base: B): Mixed<B, KeyOrder<unknown, Trusted>> {
  abstract class Ranged extends withPositions(Base) implements KeyOrder<unknown, unknown> {
    floor(key: unknown): unknown {
      return elementAt(this, countBelow(this, 'floor', key, true) - 1);
    }

    lower(key: unknown): unknown {
      return elementAt(this, countBelow(this, 'lower', key, false) - 1);
    }

    ceiling(key: unknown): unknown {
      return elementAt(this, countBelow(this, 'ceiling', key, false));
    }

    higher(key: unknown): unknown {
      return elementAt(this, countBelow(this, 'higher', key, true));
    }

    slice(start = 0, end: number = this.size): this {
      const where = methodName(this, 'slice');
      const from = boundIn(where, this.size, start);
      const to = boundIn(where, this.size, end);
      if (to - from === this.size) return this;
      return withState(this, slice(this.contents as Tree, this[TRAITS].width, from, to));
    }

    range(options?: object): Iter<unknown> {
      const where = methodName(this, 'range');
      let start = 0;
      let end = this.size;
      let reverse = false;
      for (const [name, key] of Object.entries(optionsOf(where, options))) {
        if (name === 'reverse') reverse = !!key;
        else if (!/^[gl]te?$/.test(name))
          throw expected(where, 'gt, gte, lt, lte or reverse', name);
        else if (key !== undefined) {
          const count = countBelow(this, 'range', key, name === 'gt' || name === 'lte');
          if (name[0] === 'g') start = Math.max(start, count);
          else end = Math.min(end, count);
        }
      }
      const { width } = this[TRAITS];
      return new CursorIterator(
        new TreeCursor(
          this.contents as Tree,
          reverse ? -width : width,
          reverse ? end - 1 : start,
          end - start,
        ),
        width > 1 ? Yield.Entries : Yield.Keys,
      );
    }
  }
  return Ranged;
}
