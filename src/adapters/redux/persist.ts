import { decode, encode } from '../../json/document.js';
import type { JsonOptions } from '../../json/format.js';
import { isObject } from '../../value/kinds.js';

/**
 * The type of {@link persistTransform}. Types only, at no cost.
 *
 * @example
 * ```ts
 * const transform: PersistTransform = persistTransform.with({ canonical: true });
 * transform.in(-0); // => { hashwood: 1, value: 0 }
 * ```
 */
export interface PersistTransform {
  /** Encodes a slice on its way to storage. */
  in(slice: unknown): unknown;
  /** Decodes a stored slice. One that was stored without the transform comes back as it is. */
  out(stored: unknown): unknown;
  /** The same, for state that needs `types` or `named`. */
  with(options: JsonOptions): PersistTransform;
}

function transform(options?: JsonOptions): PersistTransform {
  return {
    in: (slice) => encode(slice, options),
    out: (stored) => (isObject(stored) && 'hashwood' in stored ? decode(stored, options) : stored),
    with: transform,
  };
}

/**
 * A transform for redux-persist that stores each slice in the lossless format. O(size of the slice).
 *
 * @example
 * ```ts
 * persistTransform.out(persistTransform.in({ tags: HashSet.of('a') })); // => { tags: HashSet.of('a') }
 * ```
 */
export const persistTransform: PersistTransform = /* @__PURE__ */ transform();
