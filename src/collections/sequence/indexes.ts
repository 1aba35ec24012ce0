/** Index arithmetic, shared by every type that has positions. */
import { expected } from '../../guards/arguments.js';
import { show } from '../../guards/show.js';

/** Resolves an index that may count from the end. The result is -1 if it names no item. */
export function positionIn(size: number, index: number): number {
  if (!Number.isInteger(index)) return -1;
  const position = index < 0 ? index + size : index;
  return position >= 0 && position < size ? position : -1;
}

/** Resolves one bound of a slice, clamped to `0..size` as Array does it. */
export function boundIn(where: string, size: number, bound: number): number {
  if (typeof bound !== 'number') throw expected(where, 'an index', bound);
  if (Math.trunc(bound) !== bound)
    throw new RangeError(`${where}: index ${bound} is not an integer`);
  return bound < 0 ? Math.max(bound + size, 0) : Math.min(bound, size);
}

/** As `positionIn`, for a write: an index that names no item is a RangeError. */
export function requirePosition(
  where: string,
  size: number,
  index: number,
  last = size - 1,
): number {
  const at = positionIn(size, index);
  if (at >= 0) return at;
  const bounds = last < 0 ? 'an empty List' : `0..${last}`;
  const fault = Number.isInteger(index) ? `outside ${bounds}` : 'not an integer';
  const hint = where === 'List.set' ? '; use push or insert to add an item' : '';
  throw new RangeError(`${where}: index ${show(index)} is ${fault}${hint}`);
}
