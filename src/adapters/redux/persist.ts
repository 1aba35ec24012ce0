import type { JsonOptions } from '../../json/format.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import type { SaveOptions } from '../saving/faults.js';
import { Guesses } from './guesses.js';
import { SliceKeeper } from './slice-keeper.js';

/**
 * The type of {@link persistTransform}.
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
  /** The same, for state that needs `types` or `named`. Faults go to `onError`, by default `console.error`. */
  with(
    options: JsonOptions & { readonly onError?: ((error: Error) => void) | undefined },
  ): PersistTransform;
}

export function transformOf(keeper: SliceKeeper): PersistTransform {
  // A caller other than redux-persist gives only the slice, and gets any fault as an exception.
  const isHost = (key: unknown, whole: unknown): key is string =>
    typeof key === 'string' && isObject(whole);
  return {
    in: (slice, key?: unknown, state?: Fields) =>
      isHost(key, state) ? keeper.write(slice, key, state!) : keeper.encode(slice),
    out: (stored, key?: unknown, source?: object) =>
      isHost(key, source) ? keeper.read(stored, key, source!) : keeper.decode(stored),
    with: sharedTransform,
  };
}

function sharedTransform(options?: SaveOptions): PersistTransform {
  return transformOf(new SliceKeeper('persistTransform', options, new Guesses()));
}

/**
 * A transform for redux-persist that stores each slice in the lossless format. A slice that cannot be
 * read or written is reported, and its stored text is kept. O(size of the slice).
 *
 * @example
 * ```ts
 * persistTransform.out(persistTransform.in({ tags: HashSet.of('a') })); // => { tags: HashSet.of('a') }
 * ```
 */
export const persistTransform: PersistTransform = /* @__PURE__ */ sharedTransform();
