import { valueIndex } from '../../../value/value-index.js';

/** Gives a function that gives equal values one number. */
export function numberer(): (value: unknown) => number {
  const find = valueIndex([]);
  const numbers = new Map<unknown, number>();
  return (value) => {
    const first = find(value);
    if (!numbers.has(first)) numbers.set(first, numbers.size);
    return numbers.get(first)!;
  };
}
