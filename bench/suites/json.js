/** Writing a map as text and reading it back. The peers get the same entries in a native Map. */
import { entitiesOf, sameItems } from './entities.js';

export const groups = ['word keys', 'tuple keys'].map((name) => ({
  name,
  sizes: [100_000],
  operations: ['round trip'],
  libraries: ['hashwood', 'superjson', 'devalue', 'JSON'],
}));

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

export async function prepare({ library, group, size, random }) {
  const { from, parse, stringify } = await libraries[library]();
  const map = from(
    entitiesOf(size, random).map(([id, entity]) => [
      group === 'word keys' ? id : [entity.team, id],
      entity,
    ]),
  );
  return {
    'round trip': () => ({
      calls: size,
      expected: size,
      run: () => parse(stringify(map)).size,
      verify: () => sameItems(parse(stringify(map)), map),
    }),
  };
}

export const targets = [
  { name: 'a JSON round trip' },
  {
    name: 'the same, over the libraries that keep types',
    over: ['superjson', 'devalue'],
    worst: true,
    atLeast: 1,
  },
];
