/** The rows of the benchmark of saving, who takes part, and the targets. */
export const SIZE = 100_000;

/** `native` is the floor for a load: one JSON text, read and parsed. It takes part in nothing else. */
export const LIBRARIES = {
  hashwood: { title: 'hashwood', compacts: true },
  zustand: { title: 'Zustand', forms: ['JSON', 'clone'], savesWhole: true },
  dexie: { title: 'Dexie' },
  tinybase: { title: 'TinyBase', savesWhole: true },
  yjs: { title: 'y-indexeddb', forms: ['plain rows', 'nested maps'], compacts: true },
  native: { title: 'One JSON text', savesWhole: true },
};

const ahead = (speed, ...peers) => ({ speed, peers });
const within = (factor, ...peers) => ({ factor, peers });

const edit = { unit: 'ns', targets: [ahead(100, 'zustand', 'tinybase'), within(2, 'dexie')] };
const load = { unit: 'ns', targets: [within(1.5, 'native'), ahead(1, 'tinybase', 'yjs')] };
const task = { unit: 'ns', targets: [{ under: 50e6 }] };
const size = { unit: 'texts', targets: [{ under: 3 }] };

export const ROWS = {
  script: { ...edit, operation: 'one edit: script time' },
  stored: { ...edit, operation: 'one edit: until stored' },
  written: {
    operation: 'bytes written for an edit, over 10,000',
    unit: 'bytes',
    targets: [{ under: 2000 }],
  },
  freshLoad: { ...load, operation: 'a cold load' },
  laterLoad: { ...load, operation: 'a cold load after 10,000 edits' },
  firstTask: { ...task, operation: 'the longest task: the first save' },
  editTask: { ...task, operation: 'the longest task: single edits' },
  pushTask: { ...task, operation: 'the longest task: a push of 5,000 rows' },
  compactionTask: { ...task, operation: 'the longest task: 10,000 edits, with compaction' },
  values: { ...size, operation: 'stored after 100,000 edits: keys and values' },
  files: { ...size, operation: 'stored after 100,000 edits: files' },
};

export const plan = Object.values(ROWS).map(({ operation }) => ({
  group: 'saving',
  size: SIZE,
  operation,
}));
