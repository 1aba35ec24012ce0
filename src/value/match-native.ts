import { isTooDeep } from '../guards/limits.js';
import { isObject } from '../kinds/kinds.js';
import type { Pair } from '../kinds/protocol.js';
import { hash } from './hash.js';

type Native = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/**
 * Whether the entries of two native Maps, or two native Sets, pair off one to one under `same`,
 * which must accept only entries with equal keys.
 *
 * @param allowCycles Whether to go on if a key is cyclic.
 */
export function matchNative(
  a: Native,
  b: Native,
  same: (a: Pair, b: Pair) => boolean,
  allowCycles: boolean,
): boolean {
  if (a.size !== b.size) return false;
  const entries = [...a.entries(), ...b.entries()];
  let labels: unknown[];
  try {
    labels = entries.map(([key]) => (isObject(key) ? hash(key) : key));
  } catch (error) {
    if (!allowCycles || !isTooDeep(error)) throw error;
    // A cyclic key has no hash, so every object is a candidate for every other.
    labels = entries.map(([key]) => (isObject(key) ? true : key));
  }
  const waiting = new Map<unknown, Pair[]>();
  // Loops, and no callbacks: each of 500 nested levels would add their frames to the stack.
  for (let i = 0; i < entries.length; i++) {
    const group = waiting.get(labels[i]) ?? [];
    if (i < a.size) {
      group.push(entries[i]!);
      waiting.set(labels[i], group);
      continue;
    }
    let at = 0;
    while (at < group.length && !same(group[at]!, entries[i]!)) at++;
    if (at === group.length) return false;
    group.splice(at, 1);
  }
  return true;
}
