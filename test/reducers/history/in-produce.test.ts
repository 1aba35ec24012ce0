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
