/**
 * Writing a map as text and reading it back. On a round trip, the peers get the same entries in a
 * native Map. For `stringify` and `parse` alone, JSON works from and to a HashMap, so the ratio is
 * what the format's tags and checks cost.
 */
import { entitiesOf, sameItems } from './entities.js';

const ROUND_TRIP = 'round trip';

const rowOf = ({ id, team, done, profile }) => ({
  id,
  title: `Look into report ${profile.score}`,
  owner: `user ${profile.score % 500}`,
  team,
  priority: profile.score % 5,
  done,
  score: profile.score,
  due: null,
});

/** Each makes a key and a row of eight or nine fields. */
const TABLES = {
  'rows by word': (row) => [row.id, row],
  'rows by integer': (row, index) => [index, row],
  'rows by tuple': (row) => [[row.team, row.id], row],
  'rows with an array': (row) => [row.id, { ...row, tags: [row.owner, 'new'] }],
  'rows with a Date': (row) => [row.id, { ...row, due: new Date(1.7e12 + row.score * 60_001) }],
};

export const groups = [
  ...['word keys', 'tuple keys'].map((name) => ({
    name,
    sizes: [100_000],
    operations: [ROUND_TRIP],
    libraries: ['hashwood', 'superjson', 'devalue', 'JSON'],
  })),
  ...Object.keys(TABLES).map((name) => ({
    name,
    sizes: [100_000],
    operations: ['stringify', 'parse'],
    libraries: ['hashwood', 'JSON'],
  })),
];

const native = (entries) => new Map(entries);
const libraries = {
  hashwood: async () => ({
    ...(await import('hashwood/json')),
    from: (await import('hashwood')).HashMap.from,
  }),
  superjson: async () => ({ ...(await import('superjson')), from: native }),
  devalue: async () => ({ ...(await import('devalue')), from: native }),
  /** It keeps no types, but these entries need none. */
  JSON: async () => ({
    from: native,
    stringify: (map) => JSON.stringify([...map]),
    parse: (text) => new Map(JSON.parse(text)),
  }),
};

/** JSON leaves a Date as a string, so a loop over the rows makes it again. That beats a reviver. */
function jsonOver(HashMap, hasDates) {
  return {
    stringify: (map) => JSON.stringify([...map]),
    parse(text) {
      const entries = JSON.parse(text);
      if (hasDates) for (const [, row] of entries) row.due = new Date(row.due);
      return HashMap.from(entries);
    },
  };
}

async function prepareTable({ library, group, size, random }) {
  const { HashMap } = await import('hashwood');
  const { parse, stringify } =
    library === 'JSON'
      ? jsonOver(HashMap, group === 'rows with a Date')
      : await import('hashwood/json');
  const map = HashMap.from(
    entitiesOf(size, random).map(([, entity], index) => TABLES[group](rowOf(entity), index)),
  );
  const text = stringify(map);
  const verify = () => map.equals(parse(text));
  return {
    // Reading a character makes the engine join a text that it built from pieces.
    stringify: () => ({
      calls: size,
      expected: text.at(-1),
      run: () => stringify(map).at(-1),
      verify,
    }),
    parse: () => ({ calls: size, expected: size, run: () => parse(text).size, verify }),
  };
}

export async function prepare({ library, group, size, random }) {
  if (group in TABLES) return prepareTable({ library, group, size, random });
  const { from, parse, stringify } = await libraries[library]();
  const map = from(
    entitiesOf(size, random).map(([id, entity]) => [
      group === 'word keys' ? id : [entity.team, id],
      entity,
    ]),
  );
  return {
    [ROUND_TRIP]: () => ({
      calls: size,
      expected: size,
      run: () => parse(stringify(map)).size,
      verify: () => sameItems(parse(stringify(map)), map),
    }),
  };
}

const rowsOf = (name) => (row) => row.operation === name;

export const targets = [
  { name: 'a JSON round trip', rows: rowsOf(ROUND_TRIP) },
  {
    name: 'the same, over the libraries that keep types',
    rows: rowsOf(ROUND_TRIP),
    over: ['superjson', 'devalue'],
    worst: true,
    atLeast: 1,
  },
  {
    name: '`parse`, over `JSON.parse` and `HashMap.from`',
    rows: rowsOf('parse'),
    worst: true,
    atLeast: 0.625,
  },
  {
    name: '`stringify`, over `JSON.stringify` of a spread',
    rows: rowsOf('stringify'),
    worst: true,
    atLeast: 0.667,
  },
];
