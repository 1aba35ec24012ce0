/**
 * A map's entries as flat arrays, in its order, from which a selector starts. Rows lie scattered in
 * memory, and only in a loop this tight does the processor fetch several of them at once.
 */
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { TRAITS } from '../../kinds/protocol.js';
import { keyAt } from '../../slots/slots.js';
import type { BareKey, Slots } from '../../slots/slots.js';
import { unbox } from '../../trie/keys/box.js';
import { cannotSeeKey } from '../common/callbacks.js';
import type { OrderedEngine, Ordering } from '../engines/ordered.js';
import { withState } from './keyed.js';
import type { MapBase } from './map.js';
import { sortedMapOf } from './views.js';
import type { Derive, View } from './views.js';

const BATCH = 128;

/** Only written, so that the optimiser cannot drop the reads that it counts. */
const touched = { count: 0 };

/** Has the processor fetch a batch of rows at once. A callback would wait for each in turn. */
function touch(values: unknown[], from: number): void {
  const end = Math.min(from + BATCH, values.length);
  let count = 0;
  for (let at = from; at < end; at++) if (typeof values[at] === 'object') count++;
  touched.count = count;
}

export class Rows {
  readonly values: unknown[];
  #storedKeys: Slots | undefined;
  #keys: BareKey[] | undefined;

  constructor(private readonly input: MapBase) {
    this.values = this.#column(1);
  }

  get keys(): readonly unknown[] {
    if (!this.#keys) {
      const stored = this.#stored;
      this.#keys = stored.map((_, at) => unbox(keyAt(stored, at)));
    }
    return this.#keys;
  }

  /**
   * What `derive` makes of each entry, in a new array. `keep` takes each result before the next call,
   * for a callback may give one scratch object again and again.
   */
  map(derive: Derive, keep?: (result: unknown) => unknown): unknown[] {
    const { values } = this;
    const keys = cannotSeeKey(derive) ? undefined : this.keys;
    const results = new Array<unknown>(values.length);
    for (let at = 0; at < values.length; at++) {
      if (at % BATCH === 0) touch(values, at);
      const result = derive(values[at], keys?.[at]);
      results[at] = keep ? keep(result) : result;
    }
    return results;
  }

  /** The view in which each entry has its item of `values`; ABSENT leaves an entry out. */
  viewWith(values: readonly unknown[]): View {
    const { input } = this;
    let at = 0;
    const state = input[TRAITS].transform(input.contents, () => values[at++]);
    return { state, result: withState(input, state) };
  }

  /** The view of the entries at `positions`, which rise. */
  viewAt(positions: readonly number[]): View {
    const { input, values } = this;
    const engine = input[TRAITS];
    const stored = this.#stored;
    const slots = new Array<unknown>(2 * positions.length);
    positions.forEach((position, at) => {
      slots[2 * at] = stored[position];
      slots[2 * at + 1] = values[position];
    });
    if (engine.order === 'sorted') {
      const result = sortedMapOf(input, slots);
      return { state: result.contents, result };
    }
    const ordered = engine as OrderedEngine;
    const rankAt = (position: number): number =>
      ordered.rankAt(input.contents as Ordering, position);
    const state = engine.order ? ordered.load(slots, positions.map(rankAt)) : engine.load(slots);
    return { state, result: withState(input, state) };
  }

  get #stored(): Slots {
    return (this.#storedKeys ??= this.#column(0));
  }

  /** The slot at `offset` in each entry. */
  #column(offset: number): Slots {
    const { input } = this;
    const column = new Array<unknown>(input.size);
    const cursor = input[TRAITS].cursor(input.contents);
    let length = 0;
    while (cursor.advance()) {
      const { slots, end, step } = cursor;
      for (let at = cursor.at; at !== end; at += step) column[length++] = slots[at + offset];
    }
    return column;
  }
}

/** The view of what `derive` makes of each value; ABSENT leaves an entry out. */
export function viewOf(where: string, input: MapBase, derive: Derive): View {
  const rows = new Rows(input);
  const results = rows.map(derive);
  results.forEach((result, at) => result === rows.values[at] || refuseDraft(where, result));
  return rows.viewWith(results);
}
