/** Writing a map as text and reading it back. The peers get the same entries in a native Map. */
import { entitiesOf } from './entities.js';

export const groups = ['word keys', 'tuple keys'].map((name) => ({
  name,
  sizes: [100_000],
  operations: ['round trip'],
  libraries: ['hashwood', 'superjson', 'devalue'],
}));

const native = (entries) => new Map(entries);
const libraries = {
  hashwood: async () => ({
    ...(await import('hashwood/json')),
    from: (await import('hashwood')).HashMap.from,
  }),
  superjson: async () => ({ ...(await import('superjson')), from: native }),
  devalue: async () => ({ ...(await import('devalue')), from: native }),
};

export async function prepare({ library, group, size, random }) {
  const { from, parse, stringify } = await libraries[library]();
  const map = from(
    entitiesOf(size, random).map(([id, entity]) => [
      group === 'word keys' ? id : [entity.team, id],
      entity,
    ]),
  );
  return {
    'round trip': () => ({ calls: size, expected: size, run: () => parse(stringify(map)).size }),
  };
}

export const targets = [
  { name: 'JSON round trip, the worst row, over the fastest peer', worst: true, atLeast: 1 },
];
