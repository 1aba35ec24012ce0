/** The `empty`, `from`, `of` and `is` of every type. */
import { expected } from '../../guards/arguments.js';
import { traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { methodName } from './collection.js';

/** `X.is`: by name, so that it holds for another loaded copy of the package. */
export function isType(name: string): (value: unknown) => boolean {
  return (value) => !!traitsOf(value) && (value as AnyCollection)[Symbol.toStringTag] === name;
}

/** The statics of a type that takes no options. One that was passed must not be ignored in silence. */
export function plainStatics(
  empty: AnyCollection,
  load: (where: string, source: unknown) => unknown,
): object {
  const name = empty[Symbol.toStringTag];
  const from = (method: string, source: unknown, options: unknown): unknown => {
    const where = methodName(empty, method);
    if (Object(options) === options) throw expected(where, 'no options', options);
    return load(where, source);
  };
  return {
    empty: (options?: unknown) => from('empty', empty, options),
    from: (source: unknown, options?: unknown) => from('from', source, options),
    is: isType(name),
  };
}
