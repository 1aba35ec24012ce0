import { checkOpen } from '../common/batch.js';
import type { Lease } from '../common/batch.js';
import type { Trusted } from '../common/collection.js';
import type { ListDraft } from '../types/list.js';

export interface Editable {
  readonly size: number;
  get(index: number, fallback?: unknown): Trusted;
  set(index: number, item: unknown): Editable;
  update(index: number, update: (item: Trusted) => unknown): Editable;
  delete(index: number): Editable;
  push(...items: unknown[]): Editable;
  pop(): Editable;
}

/** A List's draft holds the latest version, and so shares the List's own write path. */
export class ListDraftImpl<T> implements ListDraft<T> {
  readonly #lease: Lease & { list: Editable };

  constructor(lease: Lease & { list: Editable }) {
    this.#lease = lease;
  }

  #list(method: string): Editable {
    checkOpen(this.#lease, method);
    return this.#lease.list;
  }

  #become(list: Editable): this {
    this.#lease.list = list;
    return this;
  }

  get size(): number {
    return this.#list('size').size;
  }

  get<F = undefined>(index: number, fallback?: F): T | F {
    return this.#list('get').get(index, fallback);
  }

  set(index: number, item: T): this {
    return this.#become(this.#list('set').set(index, item));
  }

  update(index: number, update: (item: T) => T): this {
    // The callback may write to this draft too, so its result goes into the list as it is then.
    return this.set(index, this.#list('update').update(index, update).get(index));
  }

  delete(index: number): this {
    return this.#become(this.#list('delete').delete(index));
  }

  push(...items: T[]): this {
    return this.#become(this.#list('push').push(...items));
  }

  pop(): this {
    return this.#become(this.#list('pop').pop());
  }
}
