/** The `empty`, `from`, `of` and `is` of the map and set types. */
import { blaming, expected, optionsOf } from '../../value/checks.js';
import { TRAITS, traitsOf } from '../../value/protocol.js';
import type { AnyCollection } from '../../value/protocol.js';
import type { Engine } from '../engines/engine.js';
import { empties, holding, stateFrom } from './keyed.js';
import type { Keyed, KeyedClass } from './keyed.js';

export interface Statics {
  empty(options?: object): Keyed;
  from(source: unknown, options?: object): Keyed;
  is(value: unknown): boolean;
}

/** `X.is`: by name, so that it holds for another loaded copy of the package. */
export function isType(name: string): (value: unknown) => boolean {
  return (value) => !!traitsOf(value) && (value as AnyCollection)[Symbol.toStringTag] === name;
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
      const engine = engineFor(rule);
      byRule.set(rule ?? Type, (empty = new Type(engine, engine.load([]))));
      empties.set(empty[TRAITS], empty);
    }
    return empty;
  };
  const from = `${name}.from`;
  return {
    empty: (options) => emptyFor(`${name}.empty`, options),
    from(source, options) {
      const empty = emptyFor(from, options);
      if ((source as Keyed | undefined)?.[TRAITS] === empty[TRAITS]) return source as Keyed;
      return holding(
        empty,
        blaming(from, () => stateFrom(empty, from, source)),
      );
    },
    is: isType(name),
  };
}

export function withOf(statics: Statics): Statics & { of(...members: unknown[]): Keyed } {
  const of = (...members: unknown[]): Keyed => {
    const empty = statics.empty();
    const where = `${empty[Symbol.toStringTag]}.of`;
    return holding(
      empty,
      blaming(where, () => stateFrom(empty, where, members)),
    );
  };
  return { ...statics, of };
}

/** For the types that take no options: one that was passed must not be ignored in silence. */
export function refuseOptions(where: string, options: unknown): void {
  if (Object(options) === options) throw expected(where, 'no options', options);
}
