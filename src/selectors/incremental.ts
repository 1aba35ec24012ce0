/** What every selector does: remember its last input, and work from the edits since. */
import { haveOneEngine, isOwnMap, keyEditsUpTo, Listing } from '../collections/internals.js';
import type { KeyEdit, OwnMap } from '../collections/internals.js';
import { expected } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { fixedValueOf, hasCustomRule, traitsOf } from '../kinds/protocol.js';

export interface Memory {
  readonly result: unknown;
}

/** An input, and what a selector made of it. */
export interface Known<M> {
  readonly input: OwnMap;
  readonly memory: M;
}

/** Neither step may change what is known, for that stays in use if a callback throws. */
export interface Steps<M extends Memory> {
  /** Reads all of `input`. It keeps the references in `known` that come out the same. */
  start(input: OwnMap, known: Known<M> | undefined): M;
  advance(memory: M, edits: readonly KeyEdit[], input: OwnMap): M;
}

/** An edit costs about as much as this many entries of a fresh start. */
const EDIT_COST = 24;
/** So few edits are cheap at any size. */
const FEW = 64;

/** How many edits to `input` are worth replaying. */
export function editBudget(input: OwnMap): number {
  return Math.max(FEW, input.size / EDIT_COST);
}

/** A draft could change without becoming another object, and a result would hand out its values undrafted. */
export function refuseOwnDraft(where: string, input: unknown): void {
  if (!traitsOf(input) || fixedValueOf(input as object) === input) return;
  throw new TypeError(`${where}: cannot select from a draft; pass snapshot() of it instead`);
}

export function checkInput(where: string, input: unknown): asserts input is OwnMap {
  if (isOwnMap(input)) return;
  refuseOwnDraft(where, input);
  const isMap = traitsOf(input)?.shape === 'map';
  const hint = isMap ? ' from this copy of hashwood' : '';
  throw expected(where, `a HashMap, OrderedMap or SortedMap${hint}`, input);
}

/** The edits between two maps of one engine, or undefined if there are more than `most`. */
export function editsSince(before: OwnMap, after: OwnMap, most: number): KeyEdit[] | undefined {
  if (before === after) return [];
  // Callbacks see the stored key, which a custom rule lets vary.
  return keyEditsUpTo(before, after, hasCustomRule(after) ? Listing.Keys : Listing.Moves, most);
}

export function incremental<M extends Memory>(
  where: string,
  steps: Steps<M>,
): (input: unknown) => unknown {
  let last: Known<M> | undefined;
  const next = (input: OwnMap, known: Known<M> | undefined): M => {
    if (!known || !haveOneEngine(input, known.input)) return steps.start(input, undefined);
    const edits = editsSince(known.input, input, editBudget(input));
    return edits ? steps.advance(known.memory, edits, input) : steps.start(input, known);
  };
  return (input) => {
    if (last && input === last.input) return last.memory.result;
    checkInput(where, input);
    const memory = reportingAs(where, () => next(input, last));
    last = { input, memory };
    return memory.result;
  };
}
