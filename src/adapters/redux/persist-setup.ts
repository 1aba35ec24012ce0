import type { JsonOptions } from '../../json/format.js';
import { setField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';
import { transformOf } from './persist.js';
import type { PersistTransform } from './persist.js';
import { parseJson, SliceKeeper } from './slice-keeper.js';

function rehydrated(inbound: unknown, before: Fields, reduced: Fields, merges: boolean): Fields {
  const state = { ...reduced };
  for (const [key, slice] of Object.entries(isObject(inbound) ? inbound : {})) {
    const current = reduced[key];
    const reducerTookIt = !Object.is(before[key], current);
    if (key === '_persist' || slice === undefined || reducerTookIt) continue;
    const merged = merges && kindOf(slice) === Kind.Record && kindOf(current) === Kind.Record;
    setField(state, key, merged ? { ...(current as Fields), ...(slice as Fields) } : slice);
  }
  return state;
}

/**
 * The part of a redux-persist config that keeps state whole; call it once for each config. To
 * {@link persistTransform} it adds what a transform cannot do: a collection is never spread, an
 * unreadable slice has its initial state at once, and text that is not JSON costs only its own slice.
 * With `mergeFields`, a plain slice keeps the initial fields that storage lacks. O(size of each slice).
 *
 * @example
 * ```ts
 * const { stateReconciler } = persistSetup();
 * const initial = { tags: HashSet.empty<string>() };
 * stateReconciler({ tags: HashSet.of('a') }, initial, initial); // => { tags: HashSet.of('a') }
 * ```
 */
export function persistSetup(
  options?: JsonOptions & {
    readonly onError?: ((error: Error) => void) | undefined;
    readonly mergeFields?: boolean | undefined;
  },
): {
  transforms: PersistTransform[];
  /** Puts each stored slice in place of the initial one. */
  // A type parameter here would keep `persistReducer` from inferring the state from its reducer.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  stateReconciler: (inbound: unknown, before: any, reduced: any) => any;
  /** Parses the stored text. */
  deserialize: (text: string) => unknown;
} {
  const keeper = new SliceKeeper('persistSetup', options, true);
  return {
    transforms: [transformOf(keeper)],
    stateReconciler(inbound: unknown, before: Fields, reduced: Fields): Fields {
      keeper.initial = reduced;
      return rehydrated(inbound, before, reduced, !!options?.mergeFields);
    },
    deserialize: parseJson,
  };
}
