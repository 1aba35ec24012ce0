/**
 * Builds a JSON tree from the top down, and can at any moment give up what it holds as text.
 *
 * A large value is cut into text a few hundred rows at a time. Its copy is then garbage while it is
 * young and still in the cache, and the engine's own writer does all the quoting.
 *
 * Invariants:
 *  1. A container joins its parent when it is closed, so an open one holds finished members only.
 *  2. The open containers whose opening bracket is in the text or in `#queue` are the outermost
 *     `#begun`. Only the innermost of those holds members.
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
  /** What the next cut starts with: brackets, and containers that stand for their members. */
  readonly #queue: (string | Container)[] = [];
  #comma = '';

  constructor(root: Container) {
    this.#open = [root];
  }

  /** Where members go until the next cut. Whoever fills it directly adds to `load`. */
  get innermost(): Container {
    return this.#open[this.#open.length - 1]!;
  }

  add(node: Json): void {
    const parent = this.innermost;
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
    const container = this.#open.pop()!;
    this.name = this.#names.pop()!;
    if (!isBegun) return this.add(container);
    this.#queue.push(container, Array.isArray(container) ? ']' : '}');
    this.#begun--;
  }

  /** The text from the last cut to here. */
  cut(): string {
    const open = this.#open;
    for (let depth = Math.max(this.#begun - 1, 0); depth < open.length; depth++) {
      const isArray = Array.isArray(open[depth]);
      if (depth >= this.#begun) this.#queue.push(this.#labelAt(depth) + (isArray ? '[' : '{'));
      this.#queue.push(open[depth]!);
      open[depth] = isArray ? [] : {};
    }
    this.#begun = open.length;
    this.load = 0;
    return this.#print();
  }

  /** The text from the last cut to the end, once the root alone is open. */
  end(): string {
    if (!this.#begun) return JSON.stringify(this.#open[0]);
    this.close();
    return this.#print();
  }

  #labelAt(depth: number): string {
    const isField = depth > 0 && !Array.isArray(this.#open[depth - 1]);
    return isField ? `${JSON.stringify(this.#names[depth])}:` : '';
  }

  #print(): string {
    let text = '';
    for (const part of this.#queue.splice(0)) {
      const piece = typeof part === 'string' ? part : JSON.stringify(part).slice(1, -1);
      if (!piece) continue;
      const closes = part === ']' || part === '}';
      const opens = typeof part === 'string' && !closes;
      text += closes ? piece : this.#comma + piece;
      this.#comma = opens ? '' : ',';
    }
    return text;
  }
}
