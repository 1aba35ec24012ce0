/** `produce` and the entity writers, against the libraries that reducers are written with. */
import { cycle, range } from '../keys.js';
import { DRAFTING } from '../peers/editors.js';
import { callsFor, settingOneField } from './editing.js';
import { entitiesOf, ID_KINDS, once, sameData } from './entities.js';

const sizes = [10, 1000, 100_000];
const ONE_FIELD = 'one field';

export const groups = [
  { name: 'produce', sizes, operations: [ONE_FIELD], libraries: ['hashwood', ...DRAFTING] },
  {
    name: 'produce or setIn',
    sizes,
    operations: [ONE_FIELD],
    libraries: ['hashwood', 'setIn'],
    againstItself: true,
  },
  ...ID_KINDS.map((name) => ({
    name,
    sizes,
    operations: ['updateOne', 'upsertMany of 100', 'setAll, 1% changed'],
    libraries: ['hashwood', 'createEntityAdapter:frozen', 'createEntityAdapter:unfrozen'],
  })),
];

const adapters = {
  async hashwood() {
    const { HashMap } = await import('hashwood');
    const { entityAdapter } = await import('hashwood/reducers');
    return { adapter: entityAdapter(), empty: HashMap.empty(), get: (map, id) => map.get(id) };
  },
  async createEntityAdapter(form) {
    (await import('immer')).setAutoFreeze(form === 'frozen');
    const adapter = (await import('@reduxjs/toolkit')).createEntityAdapter();
    return { adapter, empty: adapter.getInitialState(), get: (state, id) => state.entities[id] };
  },
};

/** A response is new objects throughout. Below 100 entities, one of them has changed. */
function refetch(text) {
  const response = JSON.parse(text);
  for (let i = 0; i < response.length; i += 100) response[i].team = -1;
  return response;
}

async function adapting(library, form, entries) {
  const { adapter, empty, get } = await adapters[library](form);
  const text = JSON.stringify(entries.map(([, entity]) => entity));
  const loaded = adapter.setAll(empty, JSON.parse(text));
  const calls = callsFor(library !== 'hashwood', entries.length);
  const holds = (state, entities) => entities.every((each) => sameData(get(state, each.id), each));

  /** Each call gives `count` entities a new team. */
  function writing(count, write) {
    const writes = Math.ceil(calls / count);
    const model = JSON.parse(text);
    const nextEntity = cycle(model);
    let state = loaded;
    let team = 0;
    const change = () => ({ id: Object.assign(nextEntity(), { team: --team }).id, team });
    return {
      calls: writes,
      expected: true,
      before: () => range(writes).map(() => range(count).map(change)),
      run(pages) {
        for (const page of pages) state = write(state, page);
        return get(state, pages.at(-1).at(-1).id).team === team;
      },
      verify: () => holds(state, model) && holds(loaded, JSON.parse(text)),
    };
  }

  return {
    updateOne: () =>
      writing(1, (state, [{ id, team }]) => adapter.updateOne(state, { id, changes: { team } })),
    'upsertMany of 100': () => writing(100, (state, page) => adapter.upsertMany(state, page)),
    'setAll, 1% changed': () =>
      once((response) => get(adapter.setAll(loaded, response), response[0].id).team === -1, {
        before: () => refetch(text),
        verify: () => holds(adapter.setAll(loaded, refetch(text)), refetch(text)),
      }),
  };
}

export async function prepare({ library, form, group, size, random }) {
  if (ID_KINDS.includes(group)) return adapting(library, form, entitiesOf(size, random, group));
  const editor = library === 'hashwood' ? 'produce' : library;
  const workload = await settingOneField(editor, form, entitiesOf(size, random));
  return { [ONE_FIELD]: () => workload };
}

const producing = (size) => (row) => row.group === 'produce' && row.size === size;

export const targets = [
  { name: '`produce` at 100,000 entities', rows: producing(100_000), atLeast: 100 },
  { name: '`produce` at 10 entities', rows: producing(10), atLeast: 1 },
  {
    name: '`produce`, over `setIn`',
    rows: (row) => row.group === 'produce or setIn',
    worst: true,
    atLeast: 0.25,
  },
  ...Object.entries({ updateOne: 1000, upsertMany: 100, setAll: 2 }).map(([writer, atLeast]) => ({
    name: `\`${writer}\` at 100,000 entities`,
    rows: (row) => row.size === 100_000 && row.operation.startsWith(writer),
    atLeast,
  })),
];
