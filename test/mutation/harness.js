/** Stands in for Vitest under mutation testing: it runs each test as it is declared, and a failure throws. */
import { Worker } from 'node:worker_threads';
import { expect as jestExpect } from 'expect';
import { fn, spyOn } from 'jest-mock';

// Ends a mutant that loops long before Stryker's own time limit, which spans the whole suite.
// It counts the processor's time, so that a busy machine kills no mutant.
const started = new Int32Array(new SharedArrayBuffer(4));
const watchdog = `
  const started = require('node:worker_threads').workerData;
  const spent = () => process.cpuUsage().user / 1000;
  let [last, since] = [-1, 0];
  setInterval(() => {
    if (last !== started[0]) [last, since] = [started[0], spent()];
    else if (spent() - since > 3000) process.kill(process.pid, 'SIGKILL');
  }, 250);`;
new Worker(watchdog, { eval: true, workerData: started }).unref();

const asyncTests = [];

function start(body, args) {
  started[0]++;
  return body(...args);
}

function declare(body, args) {
  if (body.constructor.name === 'AsyncFunction') asyncTests.push(() => start(body, args));
  else start(body, args);
}

const run = (_name, body) => declare(body, []);
run.each = (rows) => (_name, body) =>
  rows.forEach((row) => declare(body, Array.isArray(row) ? row : [row]));

/** Runs the async tests that have been declared, one after another. */
export async function runAsyncTests() {
  for (const test of asyncTests.splice(0)) await test();
}

jestExpect.extend({ toBeTypeOf: (actual, type) => ({ pass: typeof actual === type }) });

export { run as describe, run as test };
export const expect = Object.assign((actual) => jestExpect(actual), jestExpect);
export const vi = { fn, spyOn };
export function afterAll() {}
