import { createNextState, createReducer } from '@reduxjs/toolkit';
import { HashSet } from 'hashwood';
import { historyOf, produce, record, redo, undo, undoable } from 'hashwood/reducers';
import { expect, test } from 'vitest';

test('a history inside a draft records versions, which later edits leave alone', () => {
  const state = produce({ history: historyOf({ n: 0 }), form: { n: 0 } }, (draft) => {
    draft.form.n = 1;
    draft.history = record(draft.history, draft.form);
    draft.form.n = 2;
    expect(undo(draft.history).present).toEqual({ n: 0 });
    expect(redo(draft.history).past.size).toBe(1);
  });
  expect([state.history.present, state.history.past.size]).toEqual([{ n: 1 }, 1]);
});

test.each([
  ['a spread of the present', (history) => record(history, { ...history.present, n: 1 })],
  ['a new value', (history) => record(history, { n: 1, server: { votes: 0 } })],
  ['a redo', (history) => redo(undo(record(history, { ...history.present, n: 1 })))],
  ['an idle redo', (history) => redo(record(history, { ...history.present, n: 1 }))],
])('an edit to the present after %s in the same recipe is not recorded', (_, change) => {
  const { history } = produce({ history: historyOf({ n: 0, server: { votes: 0 } }) }, (draft) => {
    draft.history = change(draft.history);
    draft.history.present.server.votes = 7;
  });
  expect(history.present).toEqual({ n: 1, server: { votes: 7 } });
  expect(undo(history).present).toEqual({ n: 0, server: { votes: 7 } });
});

test('a recipe gives the very versions that were recorded, and an idle one changes nothing', () => {
  const [before, after] = [{ n: 0 }, { n: 1 }];
  const recorded = produce(historyOf(before), (draft) => record(draft, after));
  expect(recorded.present).toBe(after);
  expect(produce(recorded, (draft) => undo(draft)).present).toBe(before);
  expect(produce(recorded, (draft) => redo(draft))).toBe(recorded);
});

test('a history that is no draft records a version of the drafts in the next state', () => {
  const { history } = produce({ form: { n: 1 } }, (draft) => {
    draft.history = record(historyOf({ form: { n: 0 } }), { form: draft.form });
    draft.form.n = 2;
  });
  expect([history.present, history.past.last().after]).toEqual([
    { form: { n: 1 } },
    { form: { n: 1 } },
  ]);
});

test('a spread of a drafted history is a history of its own', () => {
  const start = record(historyOf({ n: 0, votes: 0 }), { n: 1, votes: 0 });
  const state = produce({ history: start }, (draft) => {
    draft.preview = undo({ ...draft.history, present: { n: 1, votes: 7 } });
  });
  expect(state.preview.present).toEqual({ n: 0, votes: 7 });
  expect(state.history).toBe(start);
});

test("undoable records a step on a draft, and refuses Immer's, though its reducer would edit either in place", () => {
  const types = { undo: 'undo', redo: 'redo' };
  const adding = undoable((set, { type }) => set.add(type), types);
  const added = produce(historyOf(HashSet.empty()), (draft) => adding(draft, { type: 'a' }));
  expect([added.present, undo(added).present]).toEqual([HashSet.of('a'), HashSet.empty()]);

  const count = createReducer({ n: 0 }, (builder) => builder.addCase('a', (s) => void s.n++));
  const counting = (draft) => undoable(count, types)(draft, { type: 'a' });
  expect(undo(produce(historyOf({ n: 0 }), counting)).present).toEqual({ n: 0 });
  expect(() => createNextState(historyOf({ n: 0 }), counting)).toThrow(/an Immer draft/);
});
