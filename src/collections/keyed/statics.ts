/** The statics of the maps and sets that have an engine. */
import { expected, optionsOf } from '../../guards/arguments.js';
import { methodName } from '../common/collection.js';
import { typeTestFor } from '../common/statics.js';
import type { Statics } from '../common/statics.js';
import type { Engine } from '../engines/engine.js';
import { empties, loadLike } from './keyed.js';
import type { Keyed, KeyedClass, OwnKeyed } from './keyed.js';

/**
 * @param option The one option that the type takes.
 * @param ruleIn Checks that option, and gives undefined for the default.
 */
export function staticsFor<C extends OwnKeyed, R extends object>(
  Type: KeyedClass<C>,
  option: string,
  ruleIn: (where: string, options: object) => R | undefined,
  engineFor: (rule: R | undefined) => Engine,
): Statics<C> {
  const prototype = Type.prototype as Keyed;
  // The class itself stands for the default rule.
  const emptyByRule = new WeakMap<object, C>();
  const emptyFor = (where: string, options: object | undefined): C => {
    const given = optionsOf(where, options);
    for (const other in given) {
      if (other !== option) throw expected(where, `the option ${option}`, other);
    }
    const rule = ruleIn(where, given);
    let empty = emptyByRule.get(rule ?? Type);
    if (!empty) {
      const engine = Object.freeze(engineFor(rule));
      empty = Object.freeze(new Type(engine, engine.load([])));
      emptyByRule.set(rule ?? Type, empty);
      empties.set(engine, empty);
    }
    return empty;
  };
  const from = methodName(prototype, 'from');
  return {
    empty: (options) => emptyFor(methodName(prototype, 'empty'), options),
    from: (source, options) => loadLike(emptyFor(from, options), from, source),
    is: typeTestFor(prototype[Symbol.toStringTag]),
  };
}

/** Adds a set's `of`. */
export function withOf<C extends OwnKeyed>(
  statics: Statics<C>,
): Statics<C> & { of(...members: unknown[]): C } {
  const of = (...members: unknown[]): C => {
    const empty = statics.empty();
    return loadLike(empty, methodName(empty, 'of'), members);
  };
  return { ...statics, of };
}
