/** Milliseconds. With less, the optimiser is still at work when the first sample starts. */
const WARM_UP = 120;

/** Milliseconds that one library may spend on a row before it leaves the rounds. */
const ALLOWANCE = 1000;

/** A key form leaves after this round if it takes twice as long as another of its library. */
const TRIAL_ROUNDS = 2;

/** A busy neighbour only ever adds time, and often to half of the rounds, which moves a median. */
const lowerQuartile = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 2];

const libraryOf = (name) => name.split(':')[0];

/** Only a library's best key form counts, so more rounds of this one would change no figure. */
function isOutclassed({ name, samples }, entrants) {
  const forms = entrants.filter((other) => libraryOf(other.name) === libraryOf(name));
  return Math.min(...samples) > 2 * Math.min(...forms.flatMap((form) => form.samples));
}

/**
 * Yields a row `{ group, size, operation, times }` for each row of a group that `wanted` accepts.
 * The libraries take turns, so that a noisy moment falls on all of them; only one runs at a time.
 */
export async function* measureGroup(
  engine,
  suite,
  group,
  { wanted, libraries, released, seed, time, rounds },
) {
  const plan = group.sizes
    .map((size) => [
      size,
      group.operations.filter((operation) => wanted({ suite, group: group.name, size, operation })),
    ])
    .filter(([, operations]) => operations.length);
  if (!plan.length) return;
  const names = group.libraries.filter((name) =>
    name === 'released' ? released : libraries.test(name),
  );
  const workers = await Promise.all(
    names.map(async (name) => ({ name, ...(await engine.spawn()) })),
  );
  try {
    for (const [size, operations] of plan) {
      await Promise.all(
        workers.map(({ name, ask }) => {
          const [library, form] = name.split(':');
          return ask('prepare', { suite, group: group.name, library, form, size, seed, released });
        }),
      );
      for (const operation of operations) {
        let field = [];
        for (const worker of workers) {
          if (await worker.ask('select', operation))
            field.push({ ...worker, samples: [], spent: 0 });
        }
        const entrants = field;
        for (let round = 0; round <= rounds; round++) {
          for (const entrant of field) {
            const started = performance.now();
            entrant.samples.push(await entrant.ask('measure', round ? time : WARM_UP));
            entrant.spent += performance.now() - started;
          }
          // Passes that take seconds have warmed themselves up, and averaged their own noise.
          field = field.filter(({ spent }) => spent < ALLOWANCE);
          if (round === TRIAL_ROUNDS) field = field.filter((each) => !isOutclassed(each, entrants));
        }
        const times = {};
        for (const { name, samples } of entrants) {
          // The first round is the warm-up. Of a library's key forms, its best counts.
          const library = libraryOf(name);
          times[library] = Math.min(
            times[library] ?? Infinity,
            lowerQuartile(samples.length > 1 ? samples.slice(1) : samples),
          );
        }
        yield { group: group.name, size, operation, times };
      }
    }
  } finally {
    await Promise.all(workers.map(({ stop }) => stop()));
  }
}
