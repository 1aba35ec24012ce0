/** A new field in an object that users spread would replace a field of their own. */

/** The functions whose results are spread, and a call of each. */
const calls = {
  persistSetup: (api) => api.persistSetup(),
  'persistTransform.with': (api) => api.persistTransform.with({}),
  'devToolsSerialize.with': (api) => api.devToolsSerialize.with({}),
  persistStorage: (api) =>
    api.persistStorage(() => ({ getItem() {}, setItem() {}, removeItem() {} })),
  entityAdapter: (api) => api.entityAdapter(),
  historyOf: (api) => api.historyOf(0),
  record: (api) => api.record(api.historyOf(0), 1),
  undo: (api) => api.undo(api.record(api.historyOf(0), 1)),
  undoable: (api) => api.undoable(() => 0, { undo: 'u', redo: 'r' })(undefined, { type: 'start' }),
};

const fieldsOf = (object) => Reflect.ownKeys({ ...object }).map(String);

/** `before` and `after` each hold the exports of all entry points. Every exported object counts. */
export function spreadBreaks(before, after) {
  const objects = Object.keys(before)
    .filter((name) => typeof before[name] === 'object')
    .map((name) => [name, (api) => api[name]]);
  const results = Object.entries(calls)
    .filter(([name]) => name.split('.')[0] in before)
    .map(([name, call]) => [`${name}()`, call]);
  return [...objects, ...results].flatMap(([name, get]) => {
    const released = fieldsOf(get(before));
    const gained = fieldsOf(get(after)).filter((field) => !released.includes(field));
    return gained.map((field) => `${name} gains the field ${field}`);
  });
}
