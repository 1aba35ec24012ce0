/** One turn of a workload: the mean nanoseconds for a call, garbage collection included, over about `time` ms. */
export function timed({ before, run, calls, expected, took }, time) {
  if (took !== undefined) return took;
  const deadline = performance.now() + time;
  let spent = 0;
  let runs = 0;
  let end;
  do {
    const input = before?.();
    const start = performance.now();
    const result = run(input);
    end = performance.now();
    if (result !== expected) throw new Error(`Expected ${expected}, got ${result}`);
    spent += end - start;
    runs++;
  } while (end < deadline);
  return (spent * 1e6) / (runs * calls);
}
