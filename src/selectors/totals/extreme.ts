/**
 * The least of some values, under any order, as values come and go. A start costs O(n) and sorts nothing:
 * its values wait in a heap, and leave it only as they are needed.
 *
 *  1. The values are those of `queue` from `taken` on, with each key of `changes` as many times more, or
 *     fewer, as it counts there.
 *  2. The first key of `changes` has a count above zero, and no value that is left in `queue` comes before it.
 *
 * Each value that leaves the queue is the answer, or cancels a removal. So an edit is O(log n) on average.
 */
import type { SortedMap } from '../../collections/sorted-map.js';
import type { Order } from '../sorting/columns.js';

/** How many times each value has come, less the times that it has gone. */
export type Changes = SortedMap<unknown, number>;

/** A heap sort that goes only as far as it is read. All versions of an `Extreme` share one. */
class Queue {
  /** The values before this index are a heap. The others are sorted, from the back. */
  #heapSize: number;

  /** It takes `values` over. */
  constructor(
    private readonly values: unknown[],
    readonly order: Order,
  ) {
    this.#heapSize = values.length;
    for (let at = (values.length >> 1) - 1; at >= 0; at--)
      this.#sink(at, values[at], values.length);
  }

  get size(): number {
    return this.values.length;
  }

  /** The value that has `rank` values before it. */
  at(rank: number): unknown {
    const { values } = this;
    while (values.length - this.#heapSize < rank) {
      const least = values[0];
      const last = this.#heapSize - 1;
      this.#sink(0, values[last], last);
      values[last] = least;
      this.#heapSize = last;
    }
    return values.length - this.#heapSize === rank ? values[0] : values[values.length - 1 - rank];
  }

  /** Puts `value` at `top` or below. It compares before it writes, so an order that throws harms nothing. */
  #sink(top: number, value: unknown, size: number): void {
    const { values, order } = this;
    let place = top;
    for (let child = 2 * top + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && order(values[child + 1], values[child]) < 0) child++;
      if (order(values[child], value) >= 0) break;
      place = child;
    }
    let carried = value;
    for (; place > top; place = (place - 1) >> 1) {
      const displaced = values[place];
      values[place] = carried;
      carried = displaced;
    }
    values[top] = carried;
  }
}

export class Extreme {
  private constructor(
    private readonly queue: Queue,
    private taken: number,
    private changes: Changes,
  ) {}

  /** @param none An empty map in the order `order`. */
  static of(values: unknown[], order: Order, none: Changes): Extreme {
    return new Extreme(new Queue(values, order), 0, none);
  }

  copy(): Extreme {
    return new Extreme(this.queue, this.taken, this.changes);
  }

  /** Adds a value if `times` is 1, and takes it out if it is -1. */
  add(value: unknown, times: number): void {
    const count = this.changes.get(value, 0) + times;
    this.changes = count ? this.changes.set(value, count) : this.changes.delete(value);
  }

  /** Restores the second invariant, and gives the least value, if there is any. */
  least(): unknown {
    const { queue } = this;
    for (; this.taken < queue.size; this.taken++) {
      const first = this.changes.first();
      const next = queue.at(this.taken);
      if (first && first[1] > 0 && queue.order(first[0], next) <= 0) break;
      this.add(next, 1);
    }
    return this.changes.first()?.[0];
  }
}
