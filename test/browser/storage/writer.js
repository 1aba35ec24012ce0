/** Runs in the page that is killed. Its state follows from one number, so any mixture shows. */
import { HashMap } from 'hashwood';
import { autosave } from 'hashwood/storage';
import { createStore } from 'zustand/vanilla';

const ROWS = 2000;
const ROWS_A_STEP = 20;
/** Every so many steps, all rows change, which is stored as a whole state. */
const ERA = 400;

const range = (length) => Array.from({ length }, (_, at) => at);

/** The row as it is after `step`. The steps go round the table, a block of rows each. */
function rowAt(id, step) {
  const blocks = ROWS / ROWS_A_STEP;
  const sinceChange = (step + blocks - (id % blocks)) % blocks;
  const changed = Math.max(step - sinceChange, step - (step % ERA));
  return { id, text: `${id} at ${changed}, `.repeat(40).slice(0, 300) };
}

const stateAt = (step) => ({
  step,
  rows: HashMap.from(range(ROWS).map((id) => [id, rowAt(id, step)])),
});

function stateAfter(state) {
  const step = state.step + 1;
  if (step % ERA === 0) return stateAt(step);
  const blocks = ROWS / ROWS_A_STEP;
  const ids = range(ROWS_A_STEP).map((at) => at * blocks + (step % blocks));
  return { step, rows: ids.reduce((rows, id) => rows.set(id, rowAt(id, step)), state.rows) };
}

/** Says when each transaction that writes begins and ends. */
function watchWrites(tell) {
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (stores, mode, options) {
    const begun = transaction.call(this, stores, mode, options);
    if (mode !== 'readwrite') return begun;
    const kind = stores.includes('parts') ? 'snapshot' : 'patch';
    tell({ begun: kind });
    begun.addEventListener('complete', () => tell({ ended: kind }));
    return begun;
  };
}

const tell = (news) => console.log(JSON.stringify(news));
const store = createStore(() => stateAt(0));
let saving;

globalThis.load = async () => {
  saving = autosave('kills', store, { onError: ({ message }) => tell({ error: message }) });
  await saving.loaded;
  const { step, rows } = store.getState();
  return { step, isWhole: rows.equals(stateAt(step).rows) };
};

/** Edits for good. Two edits in three come while a save is under way. */
globalThis.write = async () => {
  watchWrites(tell);
  for (;;) {
    store.setState(stateAfter);
    const { step } = store.getState();
    const flushed = saving.flush().then(() => tell({ flushed: step }));
    await (step % 3 ? new Promise((resolve) => setTimeout(resolve)) : flushed);
  }
};
