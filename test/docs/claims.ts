import { equals } from 'hashwood';
import { expect } from 'vitest';

/** The results that one example states. Each must be reached, and be right. */
export class Claims {
  readonly reached = new Set<number>();

  constructor(readonly count: number) {}

  equal(id: number, actual: unknown, expected: unknown) {
    this.reached.add(id);
    if (!equals(actual, expected)) expect(actual).toBe(expected);
  }

  throws(id: number, work: () => unknown, start: string) {
    this.reached.add(id);
    expect(work).toThrow(expect.toSatisfy((error) => String(error).startsWith(start), start));
  }

  finish() {
    expect(this.reached.size).toBe(this.count);
  }
}
