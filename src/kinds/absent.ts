/** Stands for "no entry" wherever `undefined` could be a stored value. Never stored or returned. */
export const ABSENT: unique symbol = Symbol();
