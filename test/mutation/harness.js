/** Stands in for Vitest under mutation testing: it runs each test as it is declared, and a failure throws. */
import { createContext, Script } from 'node:vm';
import { expect as jestExpect } from 'expect';
import { fn } from 'jest-mock';

const script = new Script('body()');
const context = createContext({});

/** The time limit ends a mutant that loops long before Stryker's own, which spans the whole suite. */
function run(_name, body) {
  script.runInContext(Object.assign(context, { body }), { timeout: 2500 });
}
const group = (_name, body) => body();
for (const declare of [run, group]) {
  declare.each = (rows) => (name, body) =>
    rows.forEach((row) => declare(name, () => (Array.isArray(row) ? body(...row) : body(row))));
}

jestExpect.extend({ toBeTypeOf: (actual, type) => ({ pass: typeof actual === type }) });

export { group as describe, run as test };
export const expect = (actual) => jestExpect(actual);
export const vi = { fn };
export function afterAll() {}
