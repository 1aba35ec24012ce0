/** One Redux Toolkit dispatch that edits an entity, and then a filtered selector; and the first check of a state. */
import { cycle } from '../keys.js';
import { TOOLKIT } from '../peers/toolkit-forms.js';
import { entitiesOf, ID_KINDS, once, sameItems } from './entities.js';

const DISPATCH = 'dispatch and select';

export const groups = [
  ...ID_KINDS.map((name) => ({
    name,
    sizes: [10, 1000, 100_000],
    operations: [DISPATCH],
    libraries: ['hashwood', ...TOOLKIT],
  })),
  {
    name: 'development checks',
    sizes: [100, 100_000],
    operations: [DISPATCH],
    libraries: ['hashwood'],
  },
  {
    name: 'first check',
    sizes: [100_000],
    operations: ['both checks'],
    libraries: ['hashwood', 'Redux Toolkit:frozen adapter'],
  },
];

const libraries = {
  async hashwood() {
    const { HashMap } = await import('hashwood');
    const { filtered } = await import('hashwood/selectors');
    const open = filtered((entity) => !entity.done);
    return {
      stateOf: (rows) => ({ entities: HashMap.from(rows.map((row) => [row.id, row])) }),
      edit(state, { payload: { id, changes } }) {
        state.entities = state.entities.update(id, (entity) => ({ ...entity, ...changes }));
      },
      selectOpen: (state) => open(state.entities),
      get: (state, id) => state.entities.get(id),
      checks: await import('hashwood/redux'),
    };
  },
  async 'Redux Toolkit'(form) {
    const table = (await import('../peers/toolkit.js')).tableOf(form);
    return {
      stateOf: (rows) => table.setAll(table.empty, rows),
      edit: (state, { payload }) => void table.updateOne(state, payload),
      /** One pass, which is quicker than `selectAll` and then `filter`. */
      selectOpen(state) {
        const open = [];
        table.forEach(state, (entity) => entity.done || open.push(entity));
        return open;
      },
      get: (state, id) => state.entities[id],
      checks: {},
    };
  },
};

const storeOf = (toolkit, reducer, checks) =>
  toolkit.configureStore({
    reducer,
    middleware: (defaults) =>
      defaults({
        immutableCheck: { ...checks.immutableCheck, warnAfter: Infinity },
        serializableCheck: { ...checks.serializableCheck, warnAfter: Infinity },
      }),
  });

/**
 * A state is new to the checks only once, so each call gets its own. `createSlice` has frozen it by
 * then, which leaves the plain entities with no freezing to pay for.
 */
function firstCheck(toolkit, { stateOf, get, checks }, rows) {
  function before() {
    const initialState = stateOf(structuredClone(rows));
    return toolkit.createSlice({ name: 'entities', initialState, reducers: {} }).reducer;
  }
  function check(reducer) {
    const store = storeOf(toolkit, reducer, checks);
    store.dispatch({ type: 'first' });
    return Object.isFrozen(get(store.getState(), rows.at(-1).id).profile);
  }
  return once(check, { before });
}

function dispatching(toolkit, { stateOf, edit, selectOpen, checks }, rows) {
  const initialState = stateOf(structuredClone(rows));
  const slice = toolkit.createSlice({ name: 'entities', initialState, reducers: { edit } });
  const store = storeOf(toolkit, slice.reducer, checks);
  const nextRow = cycle(rows);
  let count = rows.filter((row) => !row.done).length;
  function toggle() {
    const row = nextRow();
    row.done = !row.done;
    count += row.done ? -1 : 1;
    store.dispatch(slice.actions.edit({ id: row.id, changes: { done: row.done } }));
    const open = selectOpen(store.getState());
    return (open.size ?? open.length) === count;
  }
  // The first dispatch checks, or freezes, the whole state.
  toggle();
  const stillOpen = () => rows.filter((row) => !row.done);
  return once(toggle, {
    verify: () => sameItems(selectOpen(store.getState()).values(), stillOpen()),
  });
}

export async function prepare({ library, form, group, size, random }) {
  if (!ID_KINDS.includes(group)) Object.assign(process.env, { NODE_ENV: 'development' });
  const toolkit = await import('@reduxjs/toolkit');
  const lib = await libraries[library](form);
  const rows = entitiesOf(size, random, group).map(([, entity]) => entity);
  return {
    [DISPATCH]: () => dispatching(toolkit, lib, rows),
    'both checks': () => firstCheck(toolkit, lib, rows),
  };
}

export const targets = [
  {
    name: 'a dispatch and a selector at 100,000 entities',
    rows: (row) => ID_KINDS.includes(row.group) && row.size === 100_000,
    atLeast: 100,
  },
  {
    name: 'the first check of 100,000 entities, in development',
    rows: (row) => row.group === 'first check',
    atLeast: 1,
  },
];
