/** What every selector does: remember its last input, and work from the edits since. */
import { haveOneEngine, isOwnMap, keyEdits, Listing } from '../collections/internals.js';
import type { KeyEdit, OwnMap } from '../collections/internals.js';
import { expected } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { TRAITS, traitsOf } from '../kinds/protocol.js';

export interface Memory {
  readonly result: unknown;
}

export interface Steps<M extends Memory> {
  start(input: OwnMap): M;
  /** Must leave `memory` as it is, for it stays in use if a callback throws. */
  advance(memory: M, edits: readonly KeyEdit[], input: OwnMap): M;
}

export function incremental<M extends Memory>(
  where: string,
  steps: Steps<M>,
): (input: unknown) => unknown {
  let last: { readonly input: OwnMap; readonly memory: M } | undefined;
  return (input) => {
    if (last && input === last.input) return last.memory.result;
    if (!isOwnMap(input)) {
      const foreign = traitsOf(input)?.shape === 'map' ? ' from this copy of hashwood' : '';
      throw expected(where, `a HashMap, OrderedMap or SortedMap${foreign}`, input);
    }
    const known = last;
    const memory = reportingAs(where, () => {
      if (!known || !haveOneEngine(input, known.input)) return steps.start(input);
      // Callbacks see the stored key, which a custom rule lets vary.
      const { equivalence, compare } = input[TRAITS];
      const edits = keyEdits(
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
