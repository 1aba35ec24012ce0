/** `npm run bench:memory`: bytes for each entry, and a set of seven million. One process a figure. */
import { execFileSync } from 'node:child_process';
import { getHeapStatistics } from 'node:v8';
import { save } from './harness/reports.js';
import { keysOf, randomFrom, range } from './keys.js';
import { plain } from './peers/key-forms.js';
import { entitiesOf } from './suites/entities.js';

const TUPLE_TARGET = 170;

function* integers(size) {
  for (let i = 0; i < size; i++) yield i;
}
function* pairs(size) {
  for (let i = 0; i < size; i++) yield [i, i];
}

async function make(library, type, way, size) {
  const Type = library === 'native' ? globalThis[type] : (await import(library))[type];
  const from = (source) => (library === 'native' ? new Type(source) : (Type.from ?? Type)(source));
  const isMap = type.endsWith('Map');
  if (way === 'loaded') return () => from((isMap ? pairs : integers)(size));
  return () => {
    let result = from([]);
    for (let i = 0; i < size; i++)
      result = isMap ? result.set(i, i) : (result.add?.(i) ?? result.push(i));
    return result;
  };
}

const used = () => (globalThis.gc(), globalThis.gc(), getHeapStatistics().used_heap_size);

const probes = {
  async bytes(library, type, way, size) {
    const build = await make(library, type, way, size);
    const before = used();
    const collection = build();
    return (used() - before) / collection.size;
  },
  /** After every key has been read once. The strings exist beforehand, and so are not counted. */
  async keyedBytes(library, type, kind, size) {
    const Type = (await import(library))[type];
    const key = keysOf(kind, size, randomFrom(1), plain);
    const loadAndRead = () => {
      const map = (Type.from ?? Type)(range(size).map((id) => [key(id), id]));
      if (new Set(map.keys()).size !== size) throw new Error('A key is missing');
      return map;
    };
    const before = used();
    const map = loadAndRead();
    const bytes = used() - before;
    // Using both here keeps them from being collected before they are weighed.
    if (map.get(key(0)) !== 0) throw new Error('An entry is missing');
    return bytes / size;
  },
  /** The bytes that are freed when a history gives up its steps and keeps its present. */
  async undoSteps(steps, size) {
    const { HashMap, updateIn } = await import('hashwood');
    const { historyOf, record } = await import('hashwood/reducers');
    const random = randomFrom(1);
    const edited = () => {
      const users = HashMap.from(entitiesOf(size, random));
      const ids = [...users.keys()];
      let history = historyOf({ users });
      for (let step = 0; step < steps; step++) {
        const path = ['users', ids[random(size)], 'profile', 'score'];
        history = record(
          history,
          updateIn(history.present, path, (score) => score + 1),
        );
      }
      return history;
    };
    const held = { history: edited() };
    if (held.history.past.size !== steps) throw new Error('A step is missing');
    const withSteps = used();
    held.history = historyOf(held.history.present);
    return withSteps - used();
  },
  async lookUp(library, type, size) {
    const set = (await make(library, type, 'loaded', size))();
    const random = randomFrom(Date.now());
    const samples = Array.from({ length: 7 }, () => {
      const start = performance.now();
      for (let i = 0; i < 1e6; i++)
        if (!set.has(random(size))) throw new Error('A member is missing');
      return performance.now() - start;
    });
    return samples.sort((a, b) => a - b)[3];
  },
};

if (process.argv[2] === 'probe') {
  const [name, ...args] = JSON.parse(process.argv[3]);
  console.log(await probes[name](...args));
} else {
  const probe = (...call) =>
    Number(
      execFileSync('node', ['--expose-gc', import.meta.filename, 'probe', JSON.stringify(call)]),
    );
  const subjects = [
    ...['HashMap', 'HashSet', 'OrderedMap', 'SortedMap', 'List'].map((type) => ['hashwood', type]),
    ...['Map', 'Set', 'OrderedMap', 'List'].map((type) => ['immutable', type]),
    ...['Map', 'Set'].map((type) => ['native', type]),
  ];
  const rows = subjects.map(([library, type]) => ({
    name: `${library} ${type}`,
    small: probe('bytes', library, type, 'loaded', 1e5),
    loaded: probe('bytes', library, type, 'loaded', 1e6),
    grown: probe('bytes', library, type, 'grown', 1e6),
  }));
  const words = {
    hashwood: probe('keyedBytes', 'hashwood', 'HashMap', 'word', 1e5),
    immutable: probe('keyedBytes', 'immutable', 'Map', 'word', 1e5),
  };
  const tuples = {
    bytes: probe('keyedBytes', 'hashwood', 'HashMap', 'tuple', 1e5),
    atMost: TUPLE_TARGET,
  };
  const lookUp = {
    hashwood: probe('lookUp', 'hashwood', 'HashSet', 7e6),
    native: probe('lookUp', 'native', 'Set', 7e6),
  };
  const undoSteps = probe('undoSteps', 100, 1e5);
  console.table(rows);
  console.log('Bytes for each of 100,000 entries with word keys:', words);
  console.log(
    `The same with tuple keys, once read (target: at most ${TUPLE_TARGET}):`,
    tuples.bytes,
  );
  console.log('Bytes for 100 undo steps over 100,000 entities (target: under 1 MB):', undoSteps);
  console.log('Nanoseconds for a look-up among seven million members:', lookUp);
  if (process.argv.includes('--save'))
    await save('memory', { rows, words, tuples, lookUp, undoSteps });
}
