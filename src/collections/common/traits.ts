import type { Traits } from '../../kinds/protocol.js';

const ADVICE = Symbol('Without encode from hashwood/json, a collection');

/** The traits that all collections of one type and options share. */
export class SharedTraits {
  /** `structuredClone` refuses a symbol, and quotes it. It would otherwise lose the type in silence. */
  readonly notCloneable: symbol = ADVICE;
}

/** The traits of a type that takes no options. */
export function fixedTraits(traits: Traits): Traits {
  return Object.freeze(Object.assign(new SharedTraits(), traits));
}
