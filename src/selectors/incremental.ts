/**
 * The core of every selector, of one input or two.
 *
 *  1. Inputs that were seen before give the result that they gave then. React demands this of a
 *     store's selector, and calls from several components interleave. That memory is held weakly.
 *  2. Other inputs are worked out from the edits since the last call. Its inputs are the only ones
 *     that are held strongly, as the caller has mostly dropped them by the time they are needed.
 *  3. The edits are those of the first input. The steps are handed the second as it is, and compare
 *     it with the one in their memory.
 *
 * A selector supplies only its `Steps`: how to start, and how to advance.
 */
import { haveOneEngine, isOwnMap, keyEditsUpTo, Listing } from '../collections/internals.js';
import type { KeyEdit, OwnMap } from '../collections/internals.js';
import { expected } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { snapshotIfDraft, hasCustomRule, traitsOf } from '../kinds/protocol.js';

export interface Memory {
  readonly result: unknown;
}

/** An input, and what a selector made of it. */
export interface Known<M> {
  readonly input: OwnMap;
  readonly memory: M;
}

/** Neither step may change what is known, for that stays in use if a callback throws. */
export interface Steps<M extends Memory, Other = object> {
  /** For a selector of two inputs: refuses a wrong second one. */
  readonly checkOther?: (other: unknown) => void;
  /** How many edits are worth following, if not as many as `editBudget` says. */
  readonly budget?: (input: OwnMap) => number;
  /** Reads all of `input`. It keeps the references in `known` that come out the same. */
  start(input: OwnMap, known: Known<M> | undefined, other: Other): M;
  /** Follows the edits from the known input to `input`, or gives undefined if a fresh start is cheaper. */
  advance(known: Known<M>, edits: readonly KeyEdit[], input: OwnMap, other: Other): M | undefined;
}

/** An edit costs about as much as this many entries of a fresh start. */
const EDIT_COST = 24;
/** So few edits are cheap at any size. */
const FEW = 64;

/** How many edits to `input` are worth replaying. */
export function editBudget(input: OwnMap, editCost = EDIT_COST): number {
  return Math.max(FEW, input.size / editCost);
}

/** A draft could change without becoming another object, and a result would hand out its values undrafted. */
export function refuseOwnDraft(where: string, input: unknown): void {
  if (!traitsOf(input) || snapshotIfDraft(input as object) === input) return;
  throw new TypeError(`${where}: cannot select from a draft; pass snapshot() of it instead`);
}

function checkInput(where: string, input: unknown): asserts input is OwnMap {
  if (isOwnMap(input)) return;
  refuseOwnDraft(where, input);
  const isMap = traitsOf(input)?.shape === 'map';
  const hint = isMap ? ' from this copy of hashwood' : '';
  throw expected(where, `a HashMap, OrderedMap or SortedMap${hint}`, input);
}

/** The edits between two maps of one engine, or undefined if there are more than `most`. */
function editsSince(before: OwnMap, after: OwnMap, most: number): KeyEdit[] | undefined {
  if (before === after) return [];
  // Callbacks see the stored key, which a custom rule lets vary.
  return keyEditsUpTo(before, after, hasCustomRule(after) ? Listing.Keys : Listing.Moves, most);
}

/** Stands for the second input of a selector that has none. */
const NO_OTHER = {};

export function incremental<M extends Memory, Other extends object = object>(
  where: string,
  steps: Steps<M, Other>,
): (input: unknown, other?: unknown) => unknown {
  // A value that held its key would keep it through V8's quick collections, which doubles an edit's cost.
  const seen = new WeakMap<Other, WeakMap<OwnMap, M>>();
  let last: Known<M> | undefined;

  const memoryFor = (input: OwnMap, other: Other, known: Known<M> | undefined): M => {
    if (!known || !haveOneEngine(input, known.input)) return steps.start(input, undefined, other);
    const edits = editsSince(known.input, input, (steps.budget ?? editBudget)(input));
    const advanced = edits && steps.advance(known, edits, input, other);
    return advanced ?? steps.start(input, known, other);
  };

  const learn = (input: unknown, other: Other): M => {
    checkInput(where, input);
    steps.checkOther?.(other);
    const memory = reportingAs(where, () => memoryFor(input, other, last));
    if (!seen.has(other)) seen.set(other, new WeakMap());
    seen.get(other)!.set(input, memory);
    return memory;
  };

  return (input, second) => {
    // `map` and reselect pass further arguments to a selector of one input.
    const other = (steps.checkOther ? second : NO_OTHER) as Other;
    const memory = seen.get(other)?.get(input as OwnMap) ?? learn(input, other);
    last = { input: input as OwnMap, memory };
    return memory.result;
  };
}
