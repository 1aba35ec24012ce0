/** A small tracker's reducer, and the actions that the tests of `optimistic` send it. */
import { HashMap } from 'hashwood';
import { produce } from 'hashwood/reducers';

export const start = () => ({
  rows: HashMap.from([0, 1, 2].map((id) => [id, { title: `row ${id}`, tags: [] }])),
  note: '',
});

/** An edit of a missing row throws. `row` is the server's word: a whole row, or `null` for none. */
export function edit(state = start(), action) {
  return produce(state, (draft) => {
    if (action.type === 'add') draft.rows.set(action.id, { title: action.value, tags: [] });
    if (action.type === 'rename') draft.rows.get(action.id).title = action.value;
    if (action.type === 'tag') draft.rows.get(action.id).tags.push(action.value);
    if (action.type === 'remove') draft.rows.delete(action.id);
    if (action.type === 'note') draft.note = action.value;
    if (action.row) draft.rows.set(action.id, action.row);
    if (action.row === null) draft.rows.delete(action.id);
  });
}

const inState = (requestStatus) => (requestId, action) => ({
  type: requestStatus,
  ...action,
  meta: { requestId, requestStatus },
});

export const pending = inState('pending');
export const fulfilled = inState('fulfilled');
export const rejected = inState('rejected');
export const pushed = (id, row) => ({ type: 'pushed', id, row });
export const rename = (id, value) => ({ type: 'rename', id, value });

export const routing = {
  request: (action) => action.meta,
  remote: (action) => action.type === 'pushed',
};

export const stepping = {
  undo: 'undo',
  redo: 'redo',
  ignore: (action) => ['pushed', 'fulfilled', 'rejected'].includes(action.type),
};
