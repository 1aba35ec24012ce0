/** Each folder of src imports only from itself and from rows below its own. */
const rows = [
  ['adapters'],
  ['state', 'selectors', 'json', 'algorithms'],
  ['collections'],
  ['trie'],
  ['tree'],
  ['value'],
];

const downwards = rows.flatMap((row, i) =>
  row.map((folder) => ({
    name: `${folder}-imports-downwards`,
    severity: 'error',
    from: { path: `^src/${folder}/` },
    to: { path: '^src/', pathNot: `^src/(${[folder, ...rows.slice(i + 1).flat()].join('|')})/` },
  })),
);

export default {
  forbidden: [
    ...downwards,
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
