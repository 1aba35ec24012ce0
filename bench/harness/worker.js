/** Runs in one library's process or page, and does as it is told. */
import { randomFrom } from '../keys.js';
import { suites } from '../suites/index.js';
import { timed } from './timed.js';

let workloads;
let current;

const commands = {
  async prepare({ suite, seed, ...setup }) {
    workloads = current = undefined;
    workloads = await (await suites[suite]()).prepare({ ...setup, random: randomFrom(seed) });
    // The garbage of the set-up is no operation's to collect.
    globalThis.gc?.();
  },

  /** Returns whether the library has this operation. Of several ways to do it, the fastest counts. */
  select({ operation, turn }) {
    const ways = [workloads[operation]?.() ?? []].flat();
    current = ways.length > 1 ? fastestOf(ways, turn) : ways[0];
    return !!current;
  },

  measure: (time) => timed(current, time),

  verify() {
    if (current.verify && !current.verify()) throw new Error('The whole result is wrong');
  },
};

function fastestOf(ways, turn) {
  const trials = [...ways, ...ways].map((way) => [timed(way, turn / 2), way]);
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
