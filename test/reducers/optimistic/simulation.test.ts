/** A client and a server in random order, against a timeline that is replayed whole after every action. */
import { equals, HashSet } from 'hashwood';
import { stringify } from 'hashwood/json';
import { historyOf, optimistic, optimisticOf, redo, undo, undoable } from 'hashwood/reducers';
import { expect, test } from 'vitest';
import { forDice } from '../../support/random.js';
import { edit, fulfilled, pending, pushed, rejected, routing, start, stepping } from './tracker.js';

const withHistory = undoable(edit, stepping);

/** Plays a timeline from the start. Beside each step of the history it keeps the action that made it. */
function playFromScratch(timeline) {
  let history = historyOf(start());
  const makers = { undo: [], redo: [] };
  for (const { action, aim } of timeline) {
    const stack = makers[action.type];
    if (aim && !stack.includes(aim)) continue;
    if (aim) {
      const side = action.type === 'undo' ? 'past' : 'future';
      history = { ...history, [side]: history[side].move(stack.indexOf(aim), -1) };
      stack.push(...stack.splice(stack.indexOf(aim), 1));
    }
    const before = history;
    try {
      history = withHistory(history, action);
    } catch {
      continue;
    }
    if (history.past === before.past) continue;
    if (stack) {
      makers[action.type === 'undo' ? 'redo' : 'undo'].push(stack.pop());
    } else {
      makers.undo.push(action);
      makers.redo = [];
    }
  }
  return { history, makers };
}

/** The contract's table, on a timeline that never forgets an action. */
class Timeline {
  entries = [];

  get settledCount() {
    const first = this.entries.findIndex(({ status }) => status === 'pending');
    return first < 0 ? this.entries.length : first;
  }

  get confirmed() {
    return playFromScratch(this.entries.slice(0, this.settledCount)).history;
  }

  take(action) {
    const { entries } = this;
    const { requestId, requestStatus: status } = action.meta ?? {};
    const asked = entries.findIndex((entry) => entry.action.meta?.requestId === requestId);
    if (status === 'pending') entries.push({ action, status });
    else if (status === 'rejected') entries[asked] = { action };
    else if (status === 'fulfilled') {
      entries[asked].status = status;
      entries.splice(asked + 1, 0, { action, status });
    } else if (action.type === 'pushed') {
      const last = entries.findLastIndex((entry) => entry.status === 'fulfilled');
      entries.splice(Math.max(last + 1, this.settledCount), 0, { action, status: 'fulfilled' });
    } else this.takeLocal(action);
  }

  takeLocal(action) {
    const { history, makers } = playFromScratch(this.entries);
    const changes = (state) => withHistory(state, action) !== state;
    if (!changes(history) && !changes(this.confirmed)) return;
    this.entries.push({ action, aim: makers[action.type]?.at(-1) });
  }
}

/** Takes requests in order, and refuses those that it cannot apply or does not like. */
class Server {
  state = start();
  inbox = [];
  outbox = [];
  refused = [];

  serve(dislikes) {
    const action = this.inbox.shift();
    const { id, type, meta } = action;
    if (dislikes || (type !== 'add' && !this.state.rows.has(id))) {
      this.refused.push(action);
      return this.outbox.push(rejected(meta.requestId));
    }
    const row = edit(this.state, action).rows.get(id);
    const stamped = row ? { ...row, stamp: meta.requestId } : null;
    this.say(fulfilled(meta.requestId, { id, row: stamped }));
  }

  say(action) {
    this.state = edit(this.state, action);
    this.outbox.push(action);
  }
}

/** Gives the client's last state, with all settled, and calls `check` after each action. */
function simulate(roll, { isLate, hasUndo }, check) {
  const reducer = optimistic(withHistory, { ...routing, onError: () => {} });
  const server = new Server();
  const sent = [];
  let state = optimisticOf(historyOf(start()));
  const pick = (items) => items[roll(items.length)];
  const dispatch = (action) => {
    sent.push(action);
    state = reducer(state, action);
    check(state, action);
  };
  const ask = (turn) => {
    const ids = [...state.current.present.rows.keys()];
    const type = ids.length ? pick(['add', 'rename', 'rename', 'tag', 'tag', 'remove']) : 'add';
    const id = type === 'add' ? 10 + turn : pick(ids);
    server.inbox.push(pending(turn, { type, id, value: `<${turn}>` }));
    dispatch(server.inbox.at(-1));
  };
  const serve = () => server.inbox.length && server.serve(roll(3) === 0);
  const deliver = () => {
    const { outbox } = server;
    if (outbox.length) dispatch(outbox.splice(isLate ? roll(outbox.length) : 0, 1)[0]);
  };
  const push = (turn) => server.say(pushed(roll(3), { title: `push ${turn}`, tags: [] }));
  const note = (turn) => dispatch({ type: 'note', value: `note ${turn}` });
  const travel = () => hasUndo && dispatch({ type: pick(['undo', 'undo', 'redo']) });
  const moves = [ask, ask, ask, serve, serve, deliver, deliver, push, note, travel, travel, travel];
  for (let turn = 0; turn < 40; turn++) pick(moves)(turn);
  while (server.inbox.length || server.outbox.length) pick([serve, deliver])();
  return { state, server, sent };
}

test.each([false, true])('current is a replay from scratch; with late answers: %s', (isLate) => {
  forDice((roll) => {
    const timeline = new Timeline();
    simulate(roll, { isLate, hasUndo: true }, (state, action) => {
      timeline.take(action);
      const { history } = playFromScratch(timeline.entries);
      expect(equals(state.current, history)).toBe(true);
      expect(equals(state.confirmed, timeline.confirmed)).toBe(true);
      if (state.pending.size) expect(state.pending.first().requestStatus).toBe('pending');
      else expect(state.current).toBe(state.confirmed);
    });
  }, 40);
});

test('the client ends where the server did', () => {
  forDice((roll) => {
    const { state, server } = simulate(roll, { isLate: false, hasUndo: false }, () => {});
    expect(state.pending.size).toBe(0);
    expect(equals(state.current.present.rows, server.state.rows)).toBe(true);
  }, 100);
});

test('the end is that of a run in which the refused edits were never made', () => {
  forDice((roll) => {
    const { state, server, sent } = simulate(roll, { isLate: true, hasUndo: false }, () => {});
    const refusedIds = server.refused.map(({ meta }) => meta.requestId);
    const rest = sent.filter(({ meta }) => !refusedIds.includes(meta?.requestId));
    const lenient = (previous, action) =>
      ['rename', 'tag'].includes(action.type) && !previous.rows.has(action.id)
        ? previous
        : edit(previous, action);
    const never = rest.reduce(optimistic(lenient, routing), optimisticOf(start()));
    expect(equals(state.current.present, never.current)).toBe(true);
  }, 100);
});

test('no undo or redo shows a refused edit', () => {
  forDice((roll) => {
    const { state, server } = simulate(roll, { isLate: true, hasUndo: true }, () => {});
    let history = state.current;
    const shown = [history.present];
    while (history.past.size) shown.push((history = undo(history)).present);
    while (history.future.size) shown.push((history = redo(history)).present);
    const text = stringify(shown);
    expect(server.refused.filter(({ value }) => text.includes(value))).toEqual([]);
  }, 100);
});

test('where each undo and redo is sent as what it changed, the client ends where the server did', () => {
  const addMember = (set, action) => (action.type === 'add' ? set.add(action.member) : set);
  const reducer = optimistic(undoable(addMember, stepping), routing);
  forDice((roll) => {
    let state = optimisticOf(historyOf(HashSet.empty()));
    let server = HashSet.empty();
    const forbidden = new Set();
    const inbox = [];
    const outbox = [];
    const send = (turn) => {
      const type = ['add', 'add', 'undo', 'undo', 'redo'][roll(5)];
      const before = state.current.present;
      state = reducer(state, pending(turn, { type, member: turn }));
      inbox.push({ turn, ...before.changes(state.current.present) });
    };
    const serve = () => {
      if (!inbox.length) return;
      const { turn, added, removed } = inbox.shift();
      const isRefused = roll(3) === 0 || added.some((member) => forbidden.has(member));
      if (isRefused) for (const member of added) forbidden.add(member);
      else server = server.difference(removed).union(added);
      outbox.push(isRefused ? rejected(turn) : fulfilled(turn));
    };
    const deliver = () => {
      if (outbox.length) state = reducer(state, outbox.splice(roll(outbox.length), 1)[0]);
    };
    for (let turn = 0; turn < 40; turn++) [send, send, serve, deliver][roll(4)](turn);
    while (inbox.length || outbox.length) [serve, deliver][roll(2)]();
    expect(state.current.present).toEqual(server);
  }, 200);
});
