import { blankSlots } from '../../slots/slots.js';
import type { Slots } from '../../slots/slots.js';
import type { Trusted } from '../common/collection.js';

/** The most recently pushed item, and those before it. */
export class Tail {
  readonly item: Trusted;
  readonly rest: Tail | undefined;
  readonly size: number;

  constructor(item: unknown, rest: Tail | undefined) {
    this.item = item;
    this.rest = rest;
    this.size = rest ? rest.size + 1 : 1;
  }
}

/** The items of `tail`, oldest first, as one leaf. */
export function leafOf(tail: Tail): Slots {
  const leaf = blankSlots(tail.size);
  for (let link: Tail | undefined = tail; link; link = link.rest) leaf[link.size - 1] = link.item;
  return leaf;
}
