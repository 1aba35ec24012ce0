/** What every selector does: remember its last input, and work from the edits since. */
import { editsBetween, Listing } from '../collections/base/edits.js';
import type { KeyEdit } from '../collections/base/edits.js';
import { sharesEngine } from '../collections/base/keyed.js';
import { MapBase } from '../collections/base/map.js';
import { blaming, expected } from '../value/checks.js';
import { TRAITS, traitsOf } from '../value/protocol.js';

export interface Memory {
  readonly result: unknown;
}

export interface Steps<M extends Memory> {
  start(input: MapBase): M;
  /** Must leave `memory` as it is, for it stays in use if a callback throws. */
  advance(memory: M, edits: readonly KeyEdit[], input: MapBase): M;
}

export function incremental<M extends Memory>(
  where: string,
  steps: Steps<M>,
): (input: unknown) => unknown {
  let last: { readonly input: MapBase; readonly memory: M } | undefined;
  return (input) => {
    if (last && input === last.input) return last.memory.result;
    if (!(input instanceof MapBase)) {
      const foreign = traitsOf(input)?.shape === 'map' ? ' from this copy of hashwood' : '';
      throw expected(where, `a HashMap, OrderedMap or SortedMap${foreign}`, input);
    }
    const known = last;
    const memory = blaming(where, () => {
      if (!known || !sharesEngine(input, known.input)) return steps.start(input);
      // Callbacks see the stored key, which a custom rule lets vary.
      const { equivalence, compare } = input[TRAITS];
      const edits = editsBetween(
        known.input,
        input,
        (equivalence ?? compare) ? Listing.Keys : Listing.Moves,
      );
      return steps.advance(known.memory, edits, input);
    });
    last = { input, memory };
    return memory.result;
  };
}
