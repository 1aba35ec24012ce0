/** One Redux Toolkit dispatch that edits an entity, and then a filtered selector. */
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

export async function prepare({ library, group, size, random }) {
  if (group !== 'production') Object.assign(process.env, { NODE_ENV: 'development' });
  const toolkit = await import('@reduxjs/toolkit');
  const entries = entitiesOf(size, random);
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
];
