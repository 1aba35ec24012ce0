/** `produce` and the entity writers, against the libraries that reducers are written with. */
import { cycle, range } from '../keys.js';
import { entitiesOf, once } from './entities.js';

const sizes = [10, 100, 1000, 100_000];

export const groups = [
  {
    name: 'produce',
    sizes,
    operations: ['one field'],
    libraries: ['hashwood', 'immer', 'mutative'],
  },
  { name: 'produce or setIn', sizes, operations: ['one field'], libraries: ['hashwood', 'setIn'] },
  {
    name: 'entities',
    sizes,
    operations: ['updateOne', 'upsertMany of 100', 'setAll, 1% changed'],
    libraries: ['hashwood', 'createEntityAdapter'],
  },
];

const onPlainObjects = (produce) => ({
  from: Object.fromEntries,
  set: (state, id, score) =>
    produce(state, (draft) => void (draft.users[id].profile.score = score)),
  get: (state, id) => state.users[id].profile.score,
});

const onHashMap = async (set) => ({
  from: (await import('hashwood')).HashMap.from,
  set,
  get: (state, id) => state.users.get(id).profile.score,
});

const editors = {
  async hashwood() {
    const { produce } = await import('hashwood/reducers');
    return onHashMap((state, id, score) =>
      produce(state, (draft) => void (draft.users.get(id).profile.score = score)),
    );
  },
  async setIn() {
    const { setIn } = await import('hashwood');
    return onHashMap((state, id, score) => setIn(state, ['users', id, 'profile', 'score'], score));
  },
  async immer() {
    const { produce, setAutoFreeze } = await import('immer');
    // Freezing is work that the others do not do.
    setAutoFreeze(false);
    return onPlainObjects(produce);
  },
  mutative: async () => onPlainObjects((await import('mutative')).create),
};

const adapters = {
  async hashwood() {
    const { HashMap } = await import('hashwood');
    const { entityAdapter } = await import('hashwood/reducers');
    return { adapter: entityAdapter(), empty: HashMap.empty(), get: (map, id) => map.get(id) };
  },
  async createEntityAdapter() {
    const adapter = (await import('@reduxjs/toolkit')).createEntityAdapter();
    return { adapter, empty: adapter.getInitialState(), get: (state, id) => state.entities[id] };
  },
};

/** A workload of `calls` calls of `write`, which gives the id of an entity and the number put in it. */
const repeated = (calls, write, read) => () => ({
  calls,
  expected: true,
  run() {
    let last;
    for (let i = 0; i < calls; i++) last = write();
    return read(last.id) === last.number;
  },
});

async function editing(library, entries, calls) {
  const { from, set, get } = await editors[library]();
  const nextId = cycle(entries.map(([id]) => id));
  let state = { users: from(entries), theme: 'dark' };
  let number = 0;
  const write = () => {
    const id = nextId();
    state = set(state, id, --number);
    return { id, number };
  };
  return { 'one field': repeated(calls, write, (id) => get(state, id)) };
}

/** More than the harness can time within its allowance for a row. */
const FRESH_ENTITIES = 2_000_000;

/**
 * A response is new objects throughout, and serves one call, for Redux Toolkit freezes it. Below 100
 * entities, one of them has changed.
 */
function refetch(text) {
  const response = JSON.parse(text);
  for (let i = 0; i < response.length; i += 100) response[i].team = -1;
  return response;
}

async function adapting(library, entries, calls) {
  const { adapter, empty, get } = await adapters[library]();
  const text = JSON.stringify(entries.map(([, entity]) => entity));
  const loaded = adapter.setAll(empty, JSON.parse(text));
  const nextId = cycle(entries.map(([id]) => id));
  let state = loaded;
  let number = 0;
  const teamOf = (id) => get(state, id).team;
  const updateOne = () => {
    const id = nextId();
    state = adapter.updateOne(state, { id, changes: { team: --number } });
    return { id, number };
  };
  const upsertMany = () => {
    const page = range(100).map(() => ({ id: nextId(), team: --number, profile: { score: 0 } }));
    state = adapter.upsertMany(state, page);
    return { id: page.at(-1).id, number };
  };
  return {
    updateOne: repeated(calls, updateOne, teamOf),
    'upsertMany of 100': repeated(Math.ceil(calls / 100), upsertMany, teamOf),
    'setAll, 1% changed'() {
      const responses = range(Math.ceil(FRESH_ENTITIES / entries.length)).map(() => refetch(text));
      return once(() => {
        if (!responses.length) throw new Error('Every response is used; raise FRESH_ENTITIES');
        const response = responses.pop();
        return get(adapter.setAll(loaded, response), response[0].id).team === -1;
      })();
    },
  };
}

export function prepare({ library, group, size, random }) {
  const copiesEveryEntity = library !== 'hashwood' && library !== 'setIn';
  const calls = copiesEveryEntity ? Math.ceil(1000 / size) : 1000;
  return (group === 'entities' ? adapting : editing)(library, entitiesOf(size, random), calls);
}

const at =
  (group, size, operation = 'one field') =>
  (row) =>
    row.group === group && row.size === size && row.operation.startsWith(operation);

export const targets = [
  {
    name: '`produce` at 100,000 entities, over the faster of Immer and Mutative',
    rows: at('produce', 100_000),
    atLeast: 100,
  },
  {
    name: '`produce` at 10 entities, over Immer',
    rows: at('produce', 10),
    over: 'immer',
    atLeast: 1,
  },
  {
    name: '`produce`, the worst row, over `setIn`',
    rows: (row) => row.group === 'produce or setIn',
    worst: true,
    atLeast: 0.25,
  },
  ...Object.entries({ updateOne: 1000, upsertMany: 100, setAll: 2 }).map(([writer, atLeast]) => ({
    name: `\`${writer}\` at 100,000 entities, over createEntityAdapter`,
    rows: at('entities', 100_000, writer),
    atLeast,
  })),
];
