/**
 * Runs in one library's page, and does as the driver tells it. A saver has these functions, and each
 * promise resolves once the transaction that stores the change is complete:
 *
 * - `load()` brings the stored rows into memory, and `start()`, if there is one, turns saving on;
 * - `fill(rows)` builds the state in memory, and gives the function that first saves it;
 * - `edit(row)` stores a row whose score has changed, and `push(rows)` stores many at once;
 * - `rows()` gives the rows in memory.
 */
import { storedBytes, watchWrites } from './meter.js';
import { digestOf } from './rows.js';

/** Work that is timed gets a task of its own, apart from the driver's call. */
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

export function offer(saver) {
  let batches;
  let saveFirst;
  let writes;

  async function timed(work) {
    await nextTask();
    // This tells the driver which thread of a trace is the page's.
    performance.mark('work');
    const started = performance.now();
    await work();
    const took = (performance.now() - started) * 1e6;
    // A trace leaves out a task that has not ended.
    await nextTask();
    return took;
  }

  async function saveBatches() {
    for (const rows of batches) await (rows.length > 1 ? saver.push(rows) : saver.edit(rows[0]));
  }

  globalThis.probes = {
    prepareFirst: (text) => void (saveFirst = saver.fill(JSON.parse(text))),
    saveFirst: () => timed(saveFirst),
    prepare: (text) => void (batches = JSON.parse(text)),
    save: () => timed(saveBatches),
    load: () => timed(saver.load),
    start: async () => void (await saver.start?.()),
    digest: () => digestOf(saver.rows()),
    watchWrites: () => void (writes = watchWrites()),
    untilQuiet: (time) => writes.untilQuiet(time),
    written: () => writes.total(),
    storedBytes,
  };
}
