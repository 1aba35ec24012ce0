import { summaryOf, times } from './ratios.js';

const SERIES = [
  { name: 'the mean', figure: 'mean', colour: '#1f7a4d' },
  { name: 'the worst row', figure: 'worst', colour: '#d99a2b' },
];
const OPERATIONS = ['get', 'insert', 'update', 'delete', 'from', 'iterate', 'equals'];
const [WIDTH, HEIGHT, FLOOR, TOP] = [760, 320, 285, 90];

/** An SVG bar chart of HashMap's speed on each operation, as a multiple of the fastest peer's. */
export function chartOf(rows, engine) {
  const core = rows.filter(({ size }) => size === 1000 || size === 100_000);
  const heights = OPERATIONS.map((name) => {
    const summary = summaryOf(core.filter((row) => row.operation === name));
    return SERIES.map(({ figure }) => summary[figure]);
  });
  const yOf = (ratio) =>
    Math.round(FLOOR - ((FLOOR - TOP) * ratio) / Math.max(1, ...heights.flat()));
  const text = (x, y, words, more = 'text-anchor="middle"') =>
    `<text x="${x}" y="${y}" ${more}>${words}</text>`;
  const box = (x, y, width, height, fill) =>
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
  const bars = heights.flatMap((ratios, i) => [
    ...ratios.flatMap((ratio, j) => {
      const x = 52 + 100 * i + 42 * j;
      return [
        box(x, yOf(ratio), 40, FLOOR - yOf(ratio), SERIES[j].colour),
        text(x + 20, Math.min(yOf(ratio), yOf(1)) - 5, times(ratio)),
      ];
    }),
    text(93 + 100 * i, FLOOR + 20, OPERATIONS[i]),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12" fill="#1f2a24">`,
    box(0, 0, WIDTH, HEIGHT, '#fff'),
    text(
      16,
      26,
      `HashMap's speed over the fastest peer: five kinds of key at 1,000 and 100,000 entries, ${engine}`,
      'font-size="14"',
    ),
    ...SERIES.flatMap(({ name, colour }, j) => [
      box(16 + 150 * j, 42, 12, 12, colour),
      text(34 + 150 * j, 52, name, ''),
    ]),
    ...bars,
    `<path d="M44 ${yOf(1)}H${WIDTH - 16}" stroke="#1f2a24" stroke-dasharray="3"/>`,
    text(28, yOf(1) + 4, '1x'),
    '</svg>\n',
  ].join('\n');
}
