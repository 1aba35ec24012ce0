/** An assertion for inner loops, where `expect` would be most of the cost. */
export function check(condition, what) {
  if (!condition) throw new Error(`Failed: ${what}`);
}

export function checkSame(actual, expected, what) {
  check(
    actual.length === expected.length && actual.every((item, i) => Object.is(item, expected[i])),
    what,
  );
}
