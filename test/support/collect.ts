import { setTimeout } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';

/** Forces a full collection within the current job, and gives the bytes still in use. */
export function collectNow() {
  if (globalThis.Bun) globalThis.Bun.gc(true);
  else {
    v8.setFlagsFromString('--expose-gc');
    vm.runInNewContext('gc')();
  }
  return process.memoryUsage().heapUsed;
}

/** Forces a full collection, once the current job has let go of its weak references' targets. */
export async function collectGarbage() {
  await setTimeout(5);
  collectNow();
  await setTimeout(5);
}
