/** The `empty`, `from`, `of` and `is` of every type. */
import { blaming, expected, optionsOf } from '../../value/checks.js';
import { traitsOf } from '../../value/protocol.js';
import type { AnyCollection } from '../../value/protocol.js';
import type { Engine } from '../engines/engine.js';
import { nameOf, sealEmpty } from './collection.js';
import { empties, holding, sharesEngine, stateFrom } from './keyed.js';
import type { Keyed, KeyedClass } from './keyed.js';

export interface Statics {
  empty(options?: object): Keyed;
  from(source: unknown, options?: object): Keyed;
  is(value: unknown): boolean;
}

/** `X.is`: by name, so that it holds for another loaded copy of the package. */
function isType(name: string): (value: unknown) => boolean {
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

/** The statics of a type that takes no options. One that was passed must not be ignored in silence. */
export function plainStatics(
  empty: AnyCollection,
  load: (where: string, source: unknown) => unknown,
): object {
  const name = empty[Symbol.toStringTag];
  const from = (method: string, source: unknown, options: unknown): unknown => {
    const where = nameOf(empty, method);
    if (Object(options) === options) throw expected(where, 'no options', options);
    return load(where, source);
  };
  return {
    empty: (options?: unknown) => from('empty', empty, options),
    from: (source: unknown, options?: unknown) => from('from', source, options),
    is: isType(name),
  };
}
