import { refuseString } from '../collections/internals.js';
import { SortedSet } from '../collections/sorted-set.js';
import { checkIterable, expected } from '../guards/arguments.js';
import { show } from '../guards/show.js';
import { defineField } from '../kinds/fields.js';
import { cyclesIn } from './cycles.js';
import { numbering } from './numbering.js';

/**
 * Thrown by {@link topologicalSort} when no order exists. Reading `cycles` is O(1).
 *
 * @example
 * ```ts
 * try {
 *   topologicalSort([['a', ['b']], ['b', ['a']], ['c', ['c']]]);
 * } catch (error) {
 *   error instanceof CycleError && error.cycles; // => [['a', 'b'], ['c']]
 * }
 * ```
 */
export class CycleError<T = unknown> extends Error {
  declare readonly name: 'CycleError';

  constructor(
    /** Each group of nodes that depend on one another, in the order of the input. */
    readonly cycles: readonly (readonly T[])[],
  ) {
    super(`topologicalSort: these nodes depend on one another: ${show(cycles, 200)}`);
    defineField(this, 'name', 'CycleError');
  }
}

/**
 * Orders nodes so that each follows its dependencies. Of the nodes that are free to come next, the
 * earliest in the input does; a dependency that has no entry counts from its first mention. O((nodes +
 * dependencies) log nodes).
 *
 * @throws CycleError if some nodes depend on one another, or one on itself.
 * @example
 * ```ts
 * topologicalSort([['orders', ['users']], ['users', ['roles']]]); // => ['roles', 'users', 'orders']
 * ```
 */
export function topologicalSort<T>(
  entries: Iterable<readonly [node: T, dependencies: Iterable<T>]>,
): T[] {
  const { nodes, dependents, waiting } = graphOf<T>(entries);
  const sorted: T[] = [];
  let ready = SortedSet.from(waiting.flatMap((count, node) => (count ? [] : node)));
  while (ready.size) {
    const node = ready.first()!;
    ready = ready.shift();
    sorted.push(nodes[node] as T);
    for (const next of dependents[node]!) {
      waiting[next]!--;
      if (waiting[next] === 0) ready = ready.add(next);
    }
  }
  if (sorted.length === nodes.length) return sorted;
  const cycles = cyclesIn(dependents).map((group) => group.sort((a, b) => a - b));
  cycles.sort((a, b) => a[0]! - b[0]!);
  throw new CycleError(cycles.map((group) => group.map((node) => nodes[node])));
}

/** Nodes are numbered in the order of the input; `waiting` counts the dependencies of each. */
interface Graph<T> {
  readonly nodes: T[];
  readonly dependents: number[][];
  readonly waiting: number[];
}

function graphOf<T>(entries: Iterable<unknown>): Graph<T> {
  const where = 'topologicalSort';
  checkIterable(where, entries);
  const rows: number[][] = [];
  const mentioned = numbering<T>(where, (numberOf) => {
    for (const entry of entries) {
      if (!Array.isArray(entry) || entry.length !== 2) {
        throw expected(where, `a [node, dependencies] pair as entry ${rows.length}`, entry);
      }
      refuseString(where, entry[1]);
      checkIterable(where, entry[1]);
      rows.push([numberOf(entry[0]), ...Array.from(entry[1] as Iterable<T>, numberOf)]);
    }
  });

  // A node's place is that of its entry, even if a dependency mentioned it earlier.
  const declared = mentioned.map(() => false);
  for (const [node] of rows) declared[node!] = true;
  const places = mentioned.map(() => -1);
  const nodes: T[] = [];
  for (const row of rows) {
    row.forEach((number, i) => {
      if (places[number]! < 0 && (i === 0 || !declared[number])) {
        places[number] = nodes.length;
        nodes.push(mentioned[number] as T);
      }
    });
  }
  const dependents = nodes.map((): number[] => []);
  const waiting = nodes.map(() => 0);
  for (const [node, ...dependencies] of rows) {
    for (const number of dependencies) dependents[places[number]!]!.push(places[node!]!);
    waiting[places[node!]!]! += dependencies.length;
  }
  return { nodes, dependents, waiting };
}
