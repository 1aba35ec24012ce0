/** A class mixin: what any order adds to a map or a set. */
import { reportingAs } from '../../guards/limits.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { BareKey } from '../../slots/slots.js';
import { unbox } from '../../trie/keys/box.js';
import { methodName } from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import type { SequenceEngine } from '../engines/engine.js';
import { withState } from '../keyed/keyed.js';
import type { Keyed } from '../keyed/keyed.js';
import type { Positions } from '../types/order.js';
import { positionIn } from './indexes.js';

export type Mixable = abstract new (...args: Trusted[]) => Keyed;

/** The class `Base` with the methods `Added`. */
export type Mixed<Base, Added> = Base & (abstract new (...args: Trusted[]) => Added);

/** The position of `key`, or a negative number; in a sorted type, the complement of its place. */
export function locate(collection: Keyed, method: string, key: unknown): number {
  const engine = collection[TRAITS] as SequenceEngine;
  return reportingAs(methodName(collection, method), () =>
    engine.indexOf(collection.contents, key),
  );
}

/** The entry or member at `index`, or undefined. A negative index is out of range. */
export function elementAt(collection: Keyed, index: number): BareKey | [BareKey, unknown] {
  if (!(index >= 0 && index < collection.size)) return undefined;
  const engine = collection[TRAITS] as SequenceEngine;
  const key: BareKey = unbox(engine.keyAtIndex(collection.contents, index));
  return engine.width > 1 ? [key, engine.valueAtIndex(collection.contents, index)] : key;
}

function withoutItemAt<C extends Keyed>(collection: C, index: number): C {
  const engine = collection[TRAITS] as SequenceEngine;
  return collection.size
    ? withState(collection, engine.removeAt(collection.contents, index))
    : collection;
}

export function withPositions<B extends Mixable>(Base: B): Mixed<B, Positions<unknown, Trusted>> {
  abstract class Positioned extends Base implements Positions<unknown, unknown> {
    at(index: number): unknown {
      return elementAt(this, positionIn(this.size, index));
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
      return withoutItemAt(this, 0);
    }

    pop(): this {
      return withoutItemAt(this, this.size - 1);
    }
  }
  return Positioned;
}
