/** One Redux Toolkit dispatch that edits an entity, and then a filtered selector; and the first check of a state. */
import { cycle } from '../keys.js';
import { entitiesOf, once } from './entities.js';

const operations = ['dispatch and select'];

export const groups = [
  {
    name: 'production',
    sizes: [10, 100, 1000, 100_000],
    operations,
    libraries: ['hashwood', 'createEntityAdapter'],
  },
  {
    name: 'development checks',
    sizes: [100, 100_000],
    operations,
    libraries: ['hashwood'],
    nodeOnly: true,
  },
  {
    name: 'first check',
    sizes: [100_000],
    operations: ['both checks'],
    libraries: ['hashwood', 'createEntityAdapter'],
    nodeOnly: true,
  },
];

const libraries = {
  async hashwood(entries) {
    const { HashMap } = await import('hashwood');
    const { filtered } = await import('hashwood/selectors');
    const open = filtered((entity) => !entity.done);
    return {
      initialState: { entities: HashMap.from(entries) },
      edit(state, { payload: { id, changes } }) {
        state.entities = state.entities.update(id, (entity) => ({ ...entity, ...changes }));
      },
      count: (state) => open(state.entities).size,
      checks: await import('hashwood/redux'),
    };
  },
  createEntityAdapter(entries, { createEntityAdapter, createSelector }) {
    const adapter = createEntityAdapter();
    const open = createSelector([adapter.getSelectors().selectAll], (all) =>
      all.filter((entity) => !entity.done),
    );
    return {
      initialState: { ids: entries.map(([id]) => id), entities: Object.fromEntries(entries) },
      edit: adapter.updateOne,
      count: (state) => open(state).length,
      checks: {},
    };
  },
};

/** More than the harness can time within its allowance for a row. */
const FRESH_STATES = 24;

/**
 * A state is new to the checks only once, so each call takes one that was made beforehand.
 * `createSlice` has frozen it by then, which leaves the plain entities with no freezing to pay for.
 */
async function firstCheck(library, entries, toolkit) {
  const fresh = [];
  while (fresh.length < FRESH_STATES) {
    const { initialState, checks } = await libraries[library](structuredClone(entries), toolkit);
    const slice = toolkit.createSlice({ name: 'entities', initialState, reducers: {} });
    fresh.push({ reducer: slice.reducer, checks });
  }
  return once(() => {
    if (!fresh.length) throw new Error('Every state has been checked; raise FRESH_STATES');
    const { reducer, checks } = fresh.pop();
    const store = toolkit.configureStore({
      reducer,
      middleware: (defaults) =>
        defaults({
          immutableCheck: { ...checks.immutableCheck, warnAfter: Infinity },
          serializableCheck: { ...checks.serializableCheck, warnAfter: Infinity },
        }),
    });
    store.dispatch({ type: 'first' });
    const { entities } = store.getState();
    const [id] = entries.at(-1);
    return Object.isFrozen((library === 'hashwood' ? entities.get(id) : entities[id]).profile);
  });
}

export async function prepare({ library, group, size, random }) {
  if (group !== 'production') Object.assign(process.env, { NODE_ENV: 'development' });
  const toolkit = await import('@reduxjs/toolkit');
  const entries = entitiesOf(size, random);
  if (group === 'first check')
    return { 'both checks': await firstCheck(library, entries, toolkit) };
  const { initialState, edit, count, checks } = await libraries[library](entries, toolkit);
  const slice = toolkit.createSlice({ name: 'entities', initialState, reducers: { edit } });
  const store = toolkit.configureStore({
    reducer: slice.reducer,
    middleware: (defaults) =>
      defaults({
        immutableCheck: checks.immutableCheck,
        serializableCheck: { ...checks.serializableCheck, warnAfter: Infinity },
      }),
  });
  const next = cycle(entries.map(([id, { done }]) => ({ id, done })));
  let open = count(store.getState());
  const toggle = () => {
    const entity = next();
    entity.done = !entity.done;
    store.dispatch(slice.actions.edit({ id: entity.id, changes: { done: entity.done } }));
    return count(store.getState()) === (open += entity.done ? -1 : 1);
  };
  // The first dispatch checks, or freezes, the whole state.
  toggle();
  return { [operations[0]]: once(toggle) };
}

export const targets = [
  {
    name: 'a dispatch and a selector at 100,000 entities, over createEntityAdapter',
    rows: (row) => row.group === 'production' && row.size === 100_000,
    atLeast: 100,
  },
  {
    name: "the first check of 100,000 entities, over Redux Toolkit's own of plain objects",
    rows: (row) => row.group === 'first check',
    atLeast: 1,
  },
];
