/** Optimistic edits to a table of issues, whose first rows by priority are on show. */
import { cycle, range, shuffle } from '../keys.js';
import { actions, clients, hashwoodParts } from '../peers/optimistic.js';
import { TOP } from '../peers/top-rows.js';
import { once, sameData } from './entities.js';

const WAITING = 100;
/** How many changes a workload goes round. */
const CHANGES = 500;

const REFUSAL = 'an edit and its refusal';
const PUSH = `a push under ${WAITING} waiting edits`;
const IDLE = 'an action with nothing waiting';

const PEERS = 'a store and a sorted view';
const REPLAY_AND_VIEW = 'the reducer and the view';
const REPLAY = 'the reducer alone';
const WRAPPER = 'the wrapper alone';

/** These rows run so much code that the optimiser is still at work after the usual warm-up. */
const common = { sizes: [100_000], warmUps: 12 };

export const groups = [
  {
    name: PEERS,
    ...common,
    operations: [REFUSAL, PUSH],
    libraries: [
      'hashwood',
      '@tanstack/db:limit',
      '@tanstack/db:whole order',
      'RTK Query:frozen',
      'RTK Query:unfrozen',
    ],
  },
  ...[REPLAY_AND_VIEW, REPLAY].map((name) => ({
    name,
    ...common,
    operations: [PUSH],
    libraries: ['hashwood', 'making those edits'],
    againstItself: true,
  })),
  {
    name: WRAPPER,
    ...common,
    operations: [IDLE],
    libraries: ['hashwood', 'the bare reducer'],
    againstItself: true,
  },
];

/** The rows, and changes to them. No two priorities are equal, so there is one right order. */
function tableOf(size, random) {
  const anywhere = (id) => random(10_000) * size + id;
  const rows = range(size).map((id) => ({
    id,
    title: `Issue ${id}`,
    owner: random(1000),
    priority: anywhere(id),
  }));
  const ids = shuffle(range(size), random);
  /** The fraction makes it differ from the row's first priority. */
  const moved = (id) => ({ id, priority: anywhere(id) + 0.5 });
  const raised = (id, rank) => ({ id, priority: -1 - rank });
  return {
    rows,
    // Every other change brings its row to the top, and the rest move theirs anywhere.
    changes: ids.slice(0, CHANGES).map((id, i) => (i % 2 ? moved(id) : raised(id, i))),
    // These are to other rows, since the libraries differ on a push to a row that has an edit waiting.
    waiting: ids.slice(-WAITING).map(moved),
  };
}

/** Whether `get`, and `top` if there is one, give what plain code makes of the rows and the changes. */
function holds({ get, top }, rows, changes) {
  const model = [...rows];
  for (const { id, priority } of changes) model[id] = { ...rows[id], priority };
  const fieldsOf = ({ id, title, owner, priority }) => [id, title, owner, priority];
  const isSame = (a, b) => sameData(a.map(fieldsOf), b.map(fieldsOf));
  const found = rows.map(({ id }) => get(id));
  if (!isSame(found, model)) return false;
  return !top || isSame(top(), model.sort((a, b) => a.priority - b.priority).slice(0, TOP));
}

/** Reads the view and the changed row. This is the check that is cheap enough to make while timing. */
function shows({ get, top }, { id, priority }) {
  const isInView = !top || top()[0].id === id || priority >= 0;
  return isInView && get(id).priority === priority;
}

function refusing(client, { rows, changes }) {
  const refuseFirst = client.edit(changes[0]);
  if (!holds(client, rows, [changes[0]])) throw new Error('The result of an edit is wrong');
  refuseFirst();
  const firstId = client.top()[0].id;
  const nextChange = cycle(changes);
  function editAndRefuse() {
    const change = nextChange();
    const refuse = client.edit(change);
    const wasShown = shows(client, change);
    refuse();
    const isGone = client.get(change.id).priority === rows[change.id].priority;
    return wasShown && isGone && client.top()[0].id === firstId;
  }
  return {
    // One change of each kind, so that a slow library's short turn has the same mix.
    calls: 2,
    expected: true,
    before: client.takeVisits,
    run: () => editAndRefuse() && editAndRefuse(),
    verify: () => holds(client, rows, []),
  };
}

/** One push makes a change, and the next takes it back, so that the table keeps its proportions. */
function pushing(client, { rows, changes, waiting }) {
  for (const change of waiting) client.edit(change);
  const push = (change) => {
    client.push(change);
    return shows(client, change) && visitedOnly(change.id);
  };
  function visitedOnly(pushedId) {
    const visits = client.takeVisits?.() ?? [pushedId];
    if (visits.length && visits.every((id) => id === pushedId)) return true;
    throw new Error(`The view's callback ran for the wrong rows: ${visits.length} calls`);
  }
  const pushBack = ({ id }) => push({ id, priority: rows[id].priority });
  client.top?.();
  client.takeVisits?.();
  const nextChange = cycle(changes);
  return {
    calls: 4,
    expected: true,
    run: () => [nextChange(), nextChange()].every((change) => push(change) && pushBack(change)),
    verify: () => push(changes[0]) && holds(client, rows, [...waiting, changes[0]]),
  };
}

/** hashwood with no store, whose dispatch would add more to a hundred edits than to one push. */
function withoutStore({ settled, reducer, topOf, takeVisits }, hasView) {
  let state = settled;
  let requests = 0;
  return {
    edit: (change) => (state = reducer(state, actions.edited(change, ++requests))),
    push: (change) => (state = reducer(state, actions.pushed(change))),
    get: (id) => state.current.get(id),
    reset: () => (state = settled),
    ...(hasView && { top: () => topOf(state), takeVisits }),
  };
}

/** Makes the edits that a push goes under. A view is read after each. */
function queueing(client, { rows, waiting }) {
  function before() {
    client.reset();
    client.top?.();
    client.takeVisits?.();
  }
  function run() {
    for (const change of waiting) {
      client.edit(change);
      client.top?.();
    }
    return shows(client, waiting.at(-1));
  }
  return once(run, { before, verify: () => holds(client, rows, waiting) });
}

/** The reducer makes one write to a HashMap and no more, which leaves the wrapper nothing to hide behind. */
function idling({ issues, settled, bare, reducer }, isBare, { rows, changes }) {
  const [reduce, first] = isBare ? [bare, issues] : [reducer, settled];
  const edits = changes.map((payload) => ({ type: 'edited', payload }));
  let state;
  const reader = { get: (id) => (isBare ? state : state.current).get(id) };
  return {
    calls: edits.length,
    expected: true,
    run() {
      state = edits.reduce((last, action) => reduce(last, action), first);
      return shows(reader, changes.at(-1));
    },
    verify: () => holds(reader, rows, changes),
  };
}

export async function prepare({ library, form, group, size, random }) {
  const table = tableOf(size, random);
  // A library gets its own rows, so that it cannot change those that it is checked against.
  const rows = table.rows.map((row) => ({ ...row }));
  if (group === PEERS) {
    const client = await clients[library](rows, form);
    return { [REFUSAL]: () => refusing(client, table), [PUSH]: () => pushing(client, table) };
  }
  const parts = await hashwoodParts(rows);
  if (group === WRAPPER) return { [IDLE]: () => idling(parts, library !== 'hashwood', table) };
  const client = withoutStore(parts, group === REPLAY_AND_VIEW);
  return { [PUSH]: () => (library === 'hashwood' ? pushing : queueing)(client, table) };
}

const rowOf = (group, operation) => (row) => row.group === group && row.operation === operation;

export const targets = [
  { name: `${REFUSAL}, with a sorted view`, rows: rowOf(PEERS, REFUSAL), atLeast: 5 },
  { name: `${PUSH}, with a sorted view`, rows: rowOf(PEERS, PUSH) },
  {
    name: 'that push, over making those edits',
    rows: rowOf(REPLAY_AND_VIEW, PUSH),
    atLeast: 0.334,
  },
  { name: 'the same, with no view', rows: rowOf(REPLAY, PUSH), atLeast: 0.334 },
  { name: `${IDLE}, over the bare reducer`, rows: rowOf(WRAPPER, IDLE), atLeast: 0.834 },
];
