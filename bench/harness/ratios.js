/** The fastest library on a row, apart from hashwood and the native floor. */
export function fastestPeer({ times }) {
  const peers = Object.keys(times).filter((name) => name !== 'hashwood' && name !== 'native');
  return peers.sort((a, b) => times[a] - times[b])[0];
}

/** How many times faster hashwood is. */
export const ratioOf = (row, peer = fastestPeer(row)) => row.times[peer] / row.times.hashwood;

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

/** The figure for a target, or undefined if none of its rows was run. */
export function figureFor(target, rows) {
  const ratios = rows.filter(target.rows ?? (() => true)).map((row) => ratioOf(row, target.over));
  if (!ratios.length) return undefined;
  return target.worst ? Math.min(...ratios) : geometricMean(ratios);
}

export const number = (n) => n.toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const times = (ratio) => `${ratio < 10 ? ratio.toFixed(2) : number(ratio)}x`;

export function duration(ns) {
  return ns < 1e3
    ? `${number(ns)} ns`
    : ns < 1e6
      ? `${number(ns / 1e3)} µs`
      : `${number(ns / 1e6)} ms`;
}
