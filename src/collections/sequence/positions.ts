/** A class mixin: what any order adds to a map or a set. */
import { reportingAs } from '../../guards/limits.js';
import { TRAITS } from '../../kinds/protocol.js';
import { methodName } from '../common/collection.js';
import type { SequenceEngine } from '../engines/engine.js';
import { withState } from '../keyed/keyed.js';
import type { Keyed } from '../keyed/keyed.js';
import { positionIn } from './indexes.js';

// TypeScript requires `any[]` of a mixin's constructor.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Mixable = abstract new (...args: any[]) => Keyed;

/** The position of `key`, or a negative number; in a sorted type, the complement of its place. */
export function locate(collection: Keyed, method: string, key: unknown): number {
  const engine = collection[TRAITS] as SequenceEngine;
  return reportingAs(methodName(collection, method), () =>
    engine.indexOf(collection.contents, key),
  );
}

/** The entry or member at `index`, or undefined. A negative index is out of range. */
export function itemAt(collection: Keyed, index: number): unknown {
  if (!(index >= 0 && index < collection.size)) return undefined;
  const engine = collection[TRAITS] as SequenceEngine;
  const key = engine.slotAt(collection.contents, index, 0);
  return engine.width > 1 ? [key, engine.slotAt(collection.contents, index, 1)] : key;
}

function without<C extends Keyed>(collection: C, index: number): C {
  const engine = collection[TRAITS] as SequenceEngine;
  return collection.size
    ? withState(collection, engine.removeAt(collection.contents, index))
    : collection;
}

export function withPositions(Base: Mixable): Mixable {
  abstract class Positioned extends Base {
    at(index: number): unknown {
      return itemAt(this, positionIn(this.size, index));
    }

    first(): unknown {
      return this.at(0);
    }

    last(): unknown {
      return this.at(-1);
    }

    indexOf(key: unknown): number {
      return Math.max(locate(this, 'indexOf', key), -1);
    }

    shift(): this {
      return without(this, 0);
    }

    pop(): this {
      return without(this, this.size - 1);
    }
  }
  return Positioned;
}
