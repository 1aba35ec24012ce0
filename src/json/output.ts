/**
 * Builds a JSON tree from the top down, and can at any moment give up what it holds as text.
 *
 * A large value is cut into text a few hundred rows at a time. Its copy is then garbage while it is
 * young and still in the cache, and the engine's own writer does all the quoting.
 *
 * Invariants:
 *  1. A container joins its parent when it is closed, so an open one holds finished members only.
 *  2. The open containers whose opening bracket is in the text are the outermost `#begun`. Only the
 *     innermost of those holds members that are not in the text.
 */
import { weightOf } from '../guards/repeats.js';
import type { Json } from './format.js';

type Container = Json[] | Record<string, Json>;

export class Output {
  /** The name of the next member, if it goes into an object. */
  name = '';
  /** The member that was finished last. It is whole unless a cut fell inside it. */
  last: Json = null;
  /** Roughly how many words were added since the last cut. */
  load = 0;

  readonly #open: Container[];
  /** The name that each open container will have in its parent. */
  readonly #names = [''];
  #begun = 0;
  #text = '';
  #comma = '';

  constructor(root: Container) {
    this.#open = [root];
  }

  add(node: Json): void {
    const parent = this.#open[this.#open.length - 1]!;
    this.last = node;
    this.load += weightOf(node);
    if (Array.isArray(parent)) parent.push(node);
    else {
      parent[this.name] = node;
      this.load += this.name.length >> 4;
    }
  }

  /** Members go into `container` until it is closed. */
  open(container: Container): void {
    this.#open.push(container);
    this.#names.push(this.name);
  }

  close(): void {
    const isBegun = this.#begun === this.#open.length;
    if (isBegun) this.#print();
    const container = this.#open.pop()!;
    this.name = this.#names.pop()!;
    if (!isBegun) return this.add(container);
    this.#text += Array.isArray(container) ? ']' : '}';
    this.#comma = ',';
    this.#begun--;
  }

  /** The text from the last cut to here. */
  cut(): string {
    this.#print();
    const text = this.#text;
    this.#text = '';
    this.load = 0;
    return text;
  }

  /** The text from the last cut to the end, once the root alone is open. */
  end(): string {
    if (!this.#begun) return JSON.stringify(this.#open[0]);
    this.close();
    return this.#text;
  }

  /** Moves all that the open containers hold into the text. */
  #print(): void {
    const open = this.#open;
    for (let depth = Math.max(this.#begun - 1, 0); depth < open.length; depth++) {
      const text = JSON.stringify(open[depth]);
      if (depth >= this.#begun) {
        const isField = depth > 0 && !Array.isArray(open[depth - 1]);
        const label = isField ? `${JSON.stringify(this.#names[depth])}:` : '';
        this.#text += this.#comma + label + text[0];
        this.#comma = '';
      }
      if (text.length === 2) continue;
      this.#text += this.#comma + text.slice(1, -1);
      this.#comma = ',';
      open[depth] = text[0] === '[' ? [] : {};
    }
    this.#begun = open.length;
  }
}
