/** Milliseconds. With less, the optimiser is still at work when the first sample starts. */
const WARM_UP = 120;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * Yields a row `{ group, size, operation, times }` for each row of a group that `wanted` accepts.
 * The libraries take turns, so that a noisy moment falls on all of them; only one runs at a time.
 */
export async function* measureGroup(
  engine,
  suite,
  group,
  { wanted, libraries, seed, time, rounds },
) {
  const plan = group.sizes
    .map((size) => [
      size,
      group.operations.filter((operation) => wanted({ suite, group: group.name, size, operation })),
    ])
    .filter(([, operations]) => operations.length);
  if (!plan.length) return;
  const names = group.libraries.filter((name) => libraries.test(name));
  const workers = await Promise.all(
    names.map(async (name) => ({ name, ...(await engine.spawn()) })),
  );
  try {
    for (const [size, operations] of plan) {
      await Promise.all(
        workers.map(({ name, ask }) => {
          const [library, form] = name.split(':');
          return ask('prepare', { suite, group: group.name, library, form, size, seed });
        }),
      );
      for (const operation of operations) {
        let field = [];
        for (const worker of workers) {
          if (await worker.ask('select', operation)) field.push({ ...worker, samples: [] });
        }
        const entrants = field;
        for (let round = 0; round <= rounds; round++) {
          for (const { ask, samples } of field) {
            const started = performance.now();
            samples.push(await ask('measure', round ? time : WARM_UP));
            samples.slow = performance.now() - started > 1500;
          }
          // One pass that takes seconds has warmed itself up, and averaged its own noise.
          field = field.filter(({ samples }) => !samples.slow);
        }
        const times = {};
        for (const { name, samples } of entrants) {
          // The first round is the warm-up. Of a library's key forms, its best counts.
          const library = name.split(':')[0];
          times[library] = Math.min(
            times[library] ?? Infinity,
            median(samples.length > 1 ? samples.slice(1) : samples),
          );
        }
        yield { group: group.name, size, operation, times };
      }
    }
  } finally {
    await Promise.all(workers.map(({ stop }) => stop()));
  }
}
