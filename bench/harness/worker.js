/** Runs in one library's process or page, and does as it is told. */
import { Bench } from 'tinybench';
import { randomFrom } from '../keys.js';
import { suites } from '../suites/index.js';

let workloads;
let current;

export const commands = {
  async prepare({ suite, seed, ...setup }) {
    workloads = current = undefined;
    workloads = await (await suites[suite]()).prepare({ ...setup, random: randomFrom(seed) });
  },

  /** Returns whether the library has this operation. Of several ways to do it, the fastest counts. */
  select(operation) {
    const ways = [workloads[operation]?.() ?? []].flat();
    current = ways.length > 1 ? fastestOf(ways) : ways[0];
    // The garbage of the set-up is not this operation's to collect.
    globalThis.gc?.();
    return !!current;
  },

  measure: (time) => timed(current, time),
};

/** The mean nanoseconds per call, with the collection of its garbage, over `time` ms. */
function timed({ run, calls, expected }, time) {
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  const checked = () => {
    const result = run();
    if (result !== expected) throw new Error(`Expected ${expected}, got ${result}`);
  };
  bench.add('row', checked, { async: false }).runSync();
  return (bench.tasks[0].result.latency.mean * 1e6) / calls;
}

function fastestOf(ways) {
  const trials = [...ways, ...ways, ...ways].map((way) => [timed(way, 30), way]);
  return trials.sort(([a], [b]) => a - b)[0][1];
}

// In a page, the driver calls this.
globalThis.obey = (command, argument) => commands[command](argument);

globalThis.process?.on?.('message', async ([command, argument]) => {
  try {
    process.send({ result: await commands[command](argument) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
