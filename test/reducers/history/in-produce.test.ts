import { historyOf, produce, record, redo, undo } from 'hashwood/reducers';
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
