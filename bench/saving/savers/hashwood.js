import { HashMap } from 'hashwood';
import { autosave } from 'hashwood/storage';
import { createStore } from 'zustand/vanilla';
import { offer } from '../probes.js';

const store = createStore(() => ({ rows: HashMap.empty() }));
let saving;

function load() {
  saving = autosave('rows', store);
  return saving.loaded;
}

function save(rows) {
  store.setState({ rows });
  return saving.flush();
}

const current = () => store.getState().rows;

offer({
  load,
  fill(rows) {
    const map = HashMap.from(rows.map((row) => [row.id, row]));
    return () => load().then(() => save(map));
  },
  edit: (row) => save(current().set(row.id, row)),
  push: (rows) => save(current().batch((draft) => rows.forEach((row) => draft.set(row.id, row)))),
  rows: () => current().values(),
});
