/** Each folder of src imports only from itself and from rows below its own. */
const rows = [
  ['adapters'],
  ['reducers'],
  ['json'],
  ['state', 'selectors', 'algorithms'],
  ['lean'],
  ['collections'],
  ['trie'],
  ['tree'],
  ['slots'],
  ['value'],
  ['guards'],
  ['kinds'],
];

/** The same holds for the folders inside these two. */
const inner = {
  state: [['merging'], ['patches', 'convert', 'caches'], ['compare'], ['paths'], ['containers']],
  collections: [['list'], ['sequence'], ['keyed'], ['engines'], ['common'], ['types']],
};

const under = (root, folders) => `^${root}/(${folders.join('|')})/`;

const downwards = (root, order) =>
  order.flatMap((row, i) =>
    row.map((folder) => ({
      name: `${folder}-imports-downwards`,
      severity: 'error',
      from: { path: under(root, [folder]) },
      to: { path: `^${root}/`, pathNot: under(root, [folder, ...order.slice(i + 1).flat()]) },
    })),
  );

export default {
  forbidden: [
    ...downwards('src', rows),
    ...Object.entries(inner).flatMap(([folder, order]) => downwards(`src/${folder}`, order)),
    {
      name: 'storage-only-through-internals',
      severity: 'error',
      from: { path: under('src', rows.slice(0, 4).flat()) },
      to: {
        path: '^src/(collections/[^/]+/|trie/|tree/|slots/)',
        pathNot: '^src/collections/types/',
      },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-dependencies',
      severity: 'error',
      from: { pathNot: '^src/adapters/immutable\\.ts$' },
      to: { pathNot: '^src/' },
    },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
