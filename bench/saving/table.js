/** The results of the benchmark of saving, as Markdown. A row keeps its figures in `times`, whatever their unit. */
import { duration, number, times } from '../harness/ratios.js';
import { boldIf, table } from '../harness/tables.js';
import { LIBRARIES, ROWS } from './plan.js';

function amount(bytes) {
  if (bytes < 1e3) return `${number(bytes)} B`;
  return bytes < 1e6 ? `${number(bytes / 1e3)} kB` : `${number(bytes / 1e6)} MB`;
}

const FORMATS = { ns: duration, bytes: amount, texts: times };

const definitionOf = (row) => Object.values(ROWS).find((each) => each.operation === row.operation);

/** A target with its verdict, or nothing if those whom it compares did not all run. */
function verdictOf({ under, speed, factor, peers = [] }, figures, format) {
  const own = figures.hashwood;
  if (!own || !peers.every((peer) => figures[peer])) return [];
  const judged = (isMet, text) => boldIf(!isMet, `${text}: ${isMet ? 'met' : 'missed'}`);
  if (under) return judged(own < under, `under ${format(under)}`);
  const best = Math.min(...peers.map((peer) => figures[peer]));
  const names = peers.map((peer) => LIBRARIES[peer].title).join(' and ');
  if (factor)
    return `${judged(own <= factor * best, `within ${factor}x of ${names}`)}, ${times(own / best)}`;
  const aim = speed > 1 ? `${speed}x as fast as` : 'ahead of';
  return `${judged(best >= speed * own, `${aim} ${names}`)}, ${times(best / own)}`;
}

/** hashwood's figure is bold where a peer's is lower. */
export function savingTable(rows) {
  const libraries = Object.keys(LIBRARIES).filter((name) => rows.some((row) => row.times[name]));
  const lines = rows.map((row) => {
    const { unit, targets } = definitionOf(row);
    const format = FORMATS[unit];
    const { times: figures, forms } = row;
    const isLost = libraries.some((name) => name !== 'native' && figures[name] < figures.hashwood);
    const cellOf = (name) => {
      if (!figures[name]) return '';
      const figure = boldIf(isLost && name === 'hashwood', format(figures[name]));
      return forms[name] ? `${figure} (${forms[name]})` : figure;
    };
    const verdicts = targets.flatMap((target) => verdictOf(target, figures, format));
    return [row.operation, ...libraries.map(cellOf), verdicts.join('<br>')];
  });
  return table(['', ...libraries.map((name) => LIBRARIES[name].title), 'Target'], lines);
}
