export type Iter<T> = IteratorObject<T, undefined>;

/** Inherits `Symbol.iterator`, and whichever iterator helpers the engine has. */
export const IteratorBase = function () {} as unknown as new <T>() => Omit<Iter<T>, 'next'>;
IteratorBase.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object;
