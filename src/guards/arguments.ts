/** Checks on arguments. `where` is always the public name of the function or method. */
import { isObject } from '../kinds/kinds.js';
import { checkHoles } from './holes.js';
import { show } from './show.js';

export function expected(where: string, what: string, got: unknown): TypeError {
  return new TypeError(`${where}: expected ${what}, got ${show(got)}`);
}

export function checkFunction(where: string, value: unknown): void {
  if (typeof value !== 'function') throw expected(where, 'a function', value);
}

/** Throws unless each of the options `names` is a function, or is left out. */
export function checkOptionalFunctions<T>(
  where: string,
  options: T,
  names: (keyof T & string)[],
): void {
  for (const name of names) {
    if (options[name] !== undefined && typeof options[name] !== 'function') {
      throw expected(where, `a function as \`${name}\``, options[name]);
    }
  }
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

export function checkIterable(where: string, value: unknown): void {
  if (!isIterable(value)) throw expected(where, 'an iterable', value);
  if (Array.isArray(value)) checkHoles(value);
}

/** Returns the options, or an empty set of them. */
export function optionsOf<T extends object>(where: string, options: T | undefined): Partial<T> {
  if (options === undefined) return {};
  if (!isObject(options)) throw expected(where, 'an options object', options);
  return options;
}

/** Refuses what an async callback returns. It will fail on its closed draft, which this error already reports. */
export function refusePromise(where: string, result: unknown): void {
  const promise = result as Partial<Promise<void>> | undefined;
  if (typeof promise?.then !== 'function') return;
  void promise.then(undefined, () => {});
  throw new TypeError(`${where}: the callback must not be async`);
}
