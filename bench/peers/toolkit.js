/**
 * The ways to keep entities with Redux Toolkit alone. Its adapter is tried with Immer's freezing and
 * without, since either can be the quicker, and so is a plain array with the position of each id.
 */
import { createEntityAdapter } from '@reduxjs/toolkit';
import { setAutoFreeze } from 'immer';

function inAdapter() {
  // Without a `sortComparer`, which would sort in the reducer after every edit.
  const adapter = createEntityAdapter();
  return {
    empty: adapter.getInitialState(),
    // Returning a new state spares Immer from drafting each slot.
    setAll: (_, rows) => ({
      ids: rows.map((row) => row.id),
      entities: Object.fromEntries(rows.map((row) => [row.id, row])),
    }),
    updateOne: adapter.updateOne,
    setMany: adapter.setMany,
    forEach({ ids, entities }, visit) {
      for (const id of ids) visit(entities[id]);
    },
  };
}

function inArray() {
  return {
    empty: { rows: [], positions: {} },
    setAll(_, rows) {
      const positions = {};
      rows.forEach((row, position) => (positions[row.id] = position));
      return { rows, positions };
    },
    updateOne({ rows, positions }, { id, changes }) {
      Object.assign(rows[positions[id]], changes);
    },
    setMany({ rows, positions }, incoming) {
      for (const row of incoming) rows[(positions[row.id] ??= rows.length)] = row;
    },
    forEach({ rows }, visit) {
      for (const row of rows) visit(row);
    },
  };
}

/** A table's writers are for a case reducer, whose state is a draft. */
export function tableOf(form) {
  setAutoFreeze(form === 'frozen adapter');
  return form === 'array' ? inArray() : inAdapter();
}
