/** The fastest library on a row, apart from hashwood and the native floor, or the fastest of `among`. */
export function fastestPeer({ times }, among) {
  const isPeer = (name) => among?.includes(name) ?? (name !== 'hashwood' && name !== 'native');
  return Object.keys(times)
    .filter(isPeer)
    .sort((a, b) => times[a] - times[b])[0];
}

/** The fastest peer, with the form in which it was fastest. */
export function peerLabel(row) {
  const peer = fastestPeer(row);
  return row.forms[peer] ? `${peer} (${row.forms[peer]})` : peer;
}

/** How many times faster hashwood is than the fastest peer, or than the fastest of `among`. */
export const ratioOf = (row, among) => row.times[fastestPeer(row, among)] / row.times.hashwood;

const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

/** The mean and the worst ratio of some rows, which are always quoted together. */
export function summaryOf(rows, among) {
  const ratios = rows.map((row) => ratioOf(row, among));
  return { mean: geometricMean(ratios), worst: Math.min(...ratios) };
}

/** A target's summary and its verdict against `least`, or undefined if none of its rows was run. */
export function figureFor(target, rows, least) {
  const counted = rows.filter(
    (row) => (target.rows?.(row) ?? true) && fastestPeer(row, target.over),
  );
  if (!counted.length) return undefined;
  const summary = summaryOf(counted, target.over);
  const judged = target.worst ? 'worst' : 'mean';
  const verdict = least ? `${judged} ${least}x${summary[judged] < least ? ', missed' : ''}` : '';
  return { ...summary, verdict };
}

export const number = (n) => n.toLocaleString('en-US', { maximumSignificantDigits: 3 });

export function times(ratio) {
  if (ratio < 0.1) return `${ratio.toPrecision(2)}x`;
  return `${ratio < 10 ? ratio.toFixed(2) : number(ratio)}x`;
}

export function duration(ns) {
  if (ns < 1e3) return `${number(ns)} ns`;
  return ns < 1e6 ? `${number(ns / 1e3)} µs` : `${number(ns / 1e6)} ms`;
}

export const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

/** A row as one line of a run's output. */
export function lineOf(id, row) {
  const own = id.padEnd(60) + duration(row.times.hashwood).padStart(9);
  const peer = fastestPeer(row);
  if (!peer) return own;
  return `${own}${times(ratioOf(row)).padStart(10)} ${peerLabel(row)}, ${duration(row.times[peer])}`;
}
