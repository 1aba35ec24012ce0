/** The `empty`, `from` and `is` of every type. */
import { expected } from '../../guards/arguments.js';
import { traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { methodName } from './collection.js';

/** `C` is the class with its type parameters left open, and each type's own signatures narrow it. */
export interface Statics<C> {
  empty(options?: object): C;
  from(source: unknown, options?: object): C;
  is(value: unknown): value is C;
}

/** `X.is`: by name, so that it holds for another loaded copy of the package. */
export function typeTestFor<C>(name: string): (value: unknown) => value is C {
  return (value): value is C =>
    !!traitsOf(value) && (value as AnyCollection)[Symbol.toStringTag] === name;
}

/** The statics of a type that takes no options. One that was passed must not be ignored in silence. */
export function staticsWithoutOptions<C extends AnyCollection>(
  empty: C,
  load: (where: string, source: unknown) => C,
): Statics<C> {
  const from = (method: string, source: unknown, options: unknown): C => {
    const where = methodName(empty, method);
    if (Object(options) === options) throw expected(where, 'no options', options);
    return load(where, source);
  };
  return {
    empty: (options) => from('empty', empty, options),
    from: (source, options) => from('from', source, options),
    is: typeTestFor(empty[Symbol.toStringTag]),
  };
}
