/** Node is handed a native container of the collection's name, so that its depth, colour and length options hold. */
import type { AnyCollection } from '../../kinds/protocol.js';

export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** A subclass of Array, Map or Set that has the name of `collection`. */
export function namedLike<N>(collection: AnyCollection, Native: N): N {
  const name = collection[Symbol.toStringTag];
  // A class takes its name from the field that it is put in.
  return {
    [name]: class extends (Native as new () => object) {
      get [Symbol.toStringTag](): string {
        return name;
      }
    },
  }[name] as N;
}
