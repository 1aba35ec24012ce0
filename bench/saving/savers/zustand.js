/** Rows are in an array, which is quicker to copy, write and read than an object of 100,000 fields. */
import { del, get, set } from 'idb-keyval';
import { createJSONStorage, persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { offer } from '../probes.js';

const keyval = {
  getItem: async (name) => (await get(name)) ?? null,
  setItem: (name, value) => set(name, value),
  removeItem: (name) => del(name),
};

const store = createStore(
  persist(() => ({ rows: [] }), {
    name: 'rows',
    storage: globalThis.FORM === 'JSON' ? createJSONStorage(() => keyval) : keyval,
    skipHydration: true,
  }),
);

// Under `persist`, `setState` gives the promise of the write.
const save = (rows) => store.setState({ rows });
const current = () => store.getState().rows;

offer({
  load: () => store.persist.rehydrate(),
  fill: (rows) => () => save(rows),
  edit: (edited) => save(current().map((row) => (row.id === edited.id ? edited : row))),
  push(rows) {
    const byId = new Map(rows.map((row) => [row.id, row]));
    return save(current().map((row) => byId.get(row.id) ?? row));
  },
  rows: current,
});
