/** Ways to keep entities in a state and to set one field. Each loads its library only when asked. */

const byKey = (users, id) => users.get(id);

/** Immer and Mutative copy the whole container for an edit, so its kind decides their speed. */
const containers = {
  object: (entries) => ({ users: Object.fromEntries(entries), find: (users, id) => users[id] }),
  Map: (entries) => ({ users: new Map(entries), find: byKey }),
  array(entries) {
    const positions = new Map(entries.map(([id], position) => [id, position]));
    const users = entries.map(([, entity]) => entity);
    return { users, find: (users, id) => users[positions.get(id)] };
  },
};

export const DRAFTING = ['immer', 'mutative'].flatMap((library) =>
  Object.keys(containers).map((form) => `${library}:${form}`),
);

const drafting = (produce, { users, find }) => ({
  users,
  find,
  set: (state, id, score) =>
    produce(state, (draft) => void (find(draft.users, id).profile.score = score)),
});

const byPath = (setIn, users) => ({
  users,
  find: byKey,
  set: (state, id, score) => setIn(state, ['users', id, 'profile', 'score'], score),
});

export const editors = {
  async produce(entries) {
    const { HashMap } = await import('hashwood');
    const { produce } = await import('hashwood/reducers');
    return drafting(produce, { users: HashMap.from(entries), find: byKey });
  },
  async setIn(entries) {
    const { HashMap, setIn } = await import('hashwood');
    return byPath(setIn, HashMap.from(entries));
  },
  async immutable(entries) {
    // Its `setIn` is faster through plain entities than through Maps or Records.
    const { Map, setIn } = await import('immutable');
    return byPath(setIn, Map(entries));
  },
  async immer(entries, form) {
    const { enableMapSet, produce, setAutoFreeze, setUseStrictIteration } = await import('immer');
    // Freezing is work that the others do not do.
    setAutoFreeze(false);
    setUseStrictIteration(false);
    enableMapSet();
    return drafting(produce, containers[form](entries));
  },
  async mutative(entries, form) {
    return drafting((await import('mutative')).create, containers[form](entries));
  },
};
