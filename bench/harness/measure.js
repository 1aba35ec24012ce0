/**
 * A shared machine changes speed for seconds at a time. So each library keeps one process alive, and
 * they take short turns at one operation, which puts a slow spell on all of them alike.
 */

/** Times are in milliseconds. With a shorter warm-up, the optimiser is still at work in the first turn. */
export const FULL = { warmUp: 75, turn: 25, turns: 9, largest: Infinity };

/** Enough to show that a suite runs and that its results are right. Its times mean nothing. */
export const QUICK = { warmUp: 0, turn: 0, turns: 1, largest: 2000 };

/** Every entrant has at least this many turns. */
const TRIAL_TURNS = 2;

/** Milliseconds that an entrant may spend on a row. Long passes average their own noise. */
const ALLOWANCE = 1000;

/** More than a slow spell explains. */
const OUTCLASSED = 2.2;

/** A busy neighbour only ever adds time, and often to half of the turns, which moves a median. */
export const lowerQuartile = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 2];

export function entrantOf(name) {
  const [library, form] = name.split(':');
  return { name, library, form };
}

/** The `times` of a row, and the `forms` that gave them. Of a library's forms, its best counts. */
export function resultOf(entrants) {
  const times = {};
  const forms = {};
  for (const { library, form, samples } of entrants) {
    const time = Number(lowerQuartile(samples).toPrecision(4));
    if (times[library] <= time) continue;
    times[library] = time;
    if (form) forms[library] = form;
  }
  return { times, forms };
}

/** Whether more turns could change no figure. A library in `quoted` is compared only with its own forms. */
function isOutclassed({ library, samples }, entrants, quoted) {
  const isRival = quoted.includes(library)
    ? (other) => other.library === library
    : (other) => other.library !== 'hashwood' && other.library !== 'native';
  const best = Math.min(...entrants.filter(isRival).flatMap((other) => other.samples));
  return Math.min(...samples) > OUTCLASSED * best;
}

async function measureRow(workers, operation, { warmUps = 1 }, { pace, quoted }) {
  const entrants = [];
  for (const worker of workers) {
    if (!(await worker.ask('select', { operation, turn: pace.turn }))) continue;
    await worker.ask('measure', warmUps * pace.warmUp);
    entrants.push({ ...worker, samples: [], spent: 0 });
  }
  let field = entrants;
  for (let turn = 1; turn <= pace.turns; turn++) {
    for (const entrant of field) {
      const started = performance.now();
      entrant.samples.push(await entrant.ask('measure', pace.turn));
      entrant.spent += performance.now() - started;
    }
    if (turn < TRIAL_TURNS) continue;
    field = field.filter((each) => each.spent < ALLOWANCE && !isOutclassed(each, entrants, quoted));
  }
  await Promise.all(entrants.map(({ ask }) => ask('verify')));
  return resultOf(entrants);
}

async function start(engine, name) {
  const { ask, stop } = await engine.spawn();
  const blame = (cause) => Promise.reject(new Error(`${name} failed`, { cause }));
  return { ...entrantOf(name), stop, ask: (...message) => ask(...message).catch(blame) };
}

/** Yields each row of `plan`, which are rows of one group, with its result and the seconds that it took. */
export async function* measureGroup(engine, suite, group, plan, settings) {
  const { libraries, pace, seed } = settings;
  let since = performance.now();
  const names = group.libraries.filter((name) => libraries.test(name));
  const workers = await Promise.all(names.map((name) => start(engine, name)));
  try {
    let prepared;
    for (const row of plan) {
      if (row.size !== prepared) {
        const setup = { suite, group: group.name, size: Math.min(row.size, pace.largest), seed };
        await Promise.all(
          workers.map(({ library, form, ask }) => ask('prepare', { ...setup, library, form })),
        );
        prepared = row.size;
      }
      const result = await measureRow(workers, row.operation, group, settings);
      yield { ...row, ...result, seconds: Math.round((performance.now() - since) / 100) / 10 };
      since = performance.now();
    }
  } finally {
    await Promise.all(workers.map(({ stop }) => stop()));
  }
}
