/** The `empty`, `from`, `of` and `is` of the maps and sets that have an engine. */
import { expected, optionsOf } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { sealEmpty } from '../common/collection.js';
import { isType } from '../common/statics.js';
import type { Engine } from '../engines/engine.js';
import { empties, sharesEngine, stateFrom, withState } from './keyed.js';
import type { Keyed, KeyedClass } from './keyed.js';

export interface Statics {
  empty(options?: object): Keyed;
  from(source: unknown, options?: object): Keyed;
  is(value: unknown): boolean;
}

/**
 * @param option The one option that the type takes.
 * @param ruleIn Checks that option, and gives undefined for the default.
 */
export function staticsFor<R extends object>(
  Type: KeyedClass,
  option: string,
  ruleIn: (where: string, options: object) => R | undefined,
  engineFor: (rule: R | undefined) => Engine,
): Statics {
  const name = (Type.prototype as Keyed)[Symbol.toStringTag];
  const byRule = new WeakMap<object, Keyed>();
  const emptyFor = (where: string, options: object | undefined): Keyed => {
    const given = optionsOf(where, options);
    for (const other in given)
      if (other !== option) throw expected(where, `the option ${option}`, other);
    const rule = ruleIn(where, given);
    let empty = byRule.get(rule ?? Type);
    if (!empty) {
      const engine = Object.freeze(engineFor(rule));
      empty = sealEmpty(new Type(engine, engine.load([])));
      byRule.set(rule ?? Type, empty);
      empties.set(engine, empty);
    }
    return empty;
  };
  const from = `${name}.from`;
  return {
    empty: (options) => emptyFor(`${name}.empty`, options),
    from(source, options) {
      const empty = emptyFor(from, options);
      if (sharesEngine(empty, source)) return source;
      return withState(
        empty,
        reportingAs(from, () => stateFrom(empty, from, source)),
      );
    },
    is: isType(name),
  };
}

export function withOf(statics: Statics): Statics & { of(...members: unknown[]): Keyed } {
  const of = (...members: unknown[]): Keyed => {
    const empty = statics.empty();
    const where = `${empty[Symbol.toStringTag]}.of`;
    return withState(
      empty,
      reportingAs(where, () => stateFrom(empty, where, members)),
    );
  };
  return { ...statics, of };
}
