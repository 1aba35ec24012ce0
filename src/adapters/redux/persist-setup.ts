import type { JsonOptions } from '../../json/format.js';
import { setField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';
import { reporter } from '../saving/faults.js';
import { loadHeldBy } from './loads.js';
import type { Claims, Load } from './loads.js';
import { transformOf } from './persist.js';
import type { PersistTransform } from './persist.js';
import { parseJson, SliceKeeper } from './slice-keeper.js';

/** A setup serves one config, so what it has read is for the next store that it writes for. */
class OwnLoad implements Claims {
  latest: Load | undefined;

  offer(load: Load): void {
    load.hasReconciler = true;
    this.latest = load;
  }

  claim(state: Fields): Load | undefined {
    // A setup that came with `replaceReducer` has read nothing, and may be the first to write.
    const load = loadHeldBy(state) ?? this.latest;
    if (load === this.latest) this.latest = undefined;
    return load?.take();
  }
}

/** A slice from a storage of objects, on its way through `deserialize`. A string there is not JSON. */
class Unserialized {
  constructor(readonly slice: unknown) {}
}

/** redux-persist calls this for all that is stored, and then for each slice in the result. */
function deserialize(stored: unknown): unknown {
  if (stored instanceof Unserialized) return stored.slice;
  if (kindOf(stored) !== Kind.Record) return parseJson(stored as string);
  const slices = Object.entries(stored as Fields);
  return Object.fromEntries(slices.map(([key, slice]) => [key, new Unserialized(slice)]));
}

/** Whether the config has neither this setup's transform nor a `persistTransform`. */
function lacksTransform(config: unknown): boolean {
  if (!isObject(config)) return false;
  const { transforms } = config as { transforms?: object[] };
  return !transforms?.some((transform) => 'with' in transform);
}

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
  const own = new OwnLoad();
  const keeper = new SliceKeeper('persistSetup', options, own);
  const report = reporter('persistSetup', options);
  return {
    transforms: [transformOf(keeper)],
    stateReconciler(inbound: unknown, before: Fields, reduced: Fields, config?: unknown): Fields {
      if (own.latest) own.latest.initial = reduced;
      else if (lacksTransform(config)) {
        report(
          'its transform was replaced, so collections are saved as plain JSON; write transforms: [yours, ...setup.transforms]',
        );
      }
      return rehydrated(inbound, before, reduced, !!options?.mergeFields);
    },
    deserialize,
  };
}
