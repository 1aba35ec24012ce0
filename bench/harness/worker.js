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

  /** Returns whether the library has this operation. */
  select(operation) {
    current = workloads[operation]?.();
    // The garbage of the set-up is not this operation's to collect.
    globalThis.gc?.();
    return !!current;
  },

  /** Returns the mean nanoseconds per call, with the collection of its garbage, over `time` ms. */
  measure(time) {
    const { run, calls, expected } = current;
    const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
    const checked = () => {
      const result = run();
      if (result !== expected) throw new Error(`Expected ${expected}, got ${result}`);
    };
    bench.add('row', checked, { async: false }).runSync();
    return (bench.tasks[0].result.latency.mean * 1e6) / calls;
  },
};

// In a page, the driver calls this.
globalThis.obey = (command, argument) => commands[command](argument);

globalThis.process?.on?.('message', async ([command, argument]) => {
  try {
    process.send({ result: await commands[command](argument) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
