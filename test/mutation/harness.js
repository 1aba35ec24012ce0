/** Stands in for Vitest under mutation testing: it runs each test as it is declared, and a failure throws. */
import { expect as jestExpect } from 'expect';
import { fn } from 'jest-mock';

function run(_name, body) {
  // A rejection ends the process, as a throw does.
  void body();
}
run.each = (rows) => (name, body) =>
  rows.forEach((row) => run(name, () => (Array.isArray(row) ? body(...row) : body(row))));

jestExpect.extend({ toBeTypeOf: (actual, type) => ({ pass: typeof actual === type }) });

export { run as describe, run as test };
export const expect = (actual) => jestExpect(actual);
export const vi = { fn };
export function afterAll() {}
