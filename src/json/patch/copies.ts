/**
 * The containers that one patch has made and that stand in one place only. A native one among them
 * may be changed in place.
 */
export class Copies {
  /** Each container, with the children that the patch put in it. No other child can hold a copy. */
  readonly #children = new Map<unknown, Set<unknown>>();

  has(container: unknown): boolean {
    return this.#children.has(container);
  }

  /** Notes that `after` is `before` with the child `added` in place of `removed`. */
  note(before: unknown, after: unknown, removed: unknown, added: unknown): void {
    const children = this.#children.get(before) ?? new Set();
    children.delete(removed);
    if (this.has(added)) children.add(added);
    this.#children.delete(before);
    this.#children.set(after, children);
  }

  /** The copies in `value`, itself included. */
  within(value: unknown): unknown[] {
    const found = this.has(value) ? [value] : [];
    for (const container of found) {
      for (const child of this.#children.get(container)!) if (this.has(child)) found.push(child);
    }
    return found;
  }

  /** Makes sure that nothing in `value` is changed in place again. */
  release(value: unknown): void {
    for (const container of this.within(value)) this.#children.delete(container);
  }
}
