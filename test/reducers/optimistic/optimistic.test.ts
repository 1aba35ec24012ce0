import { createNextState, createReducer } from '@reduxjs/toolkit';
import { HashMap, List } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import { historyOf, optimistic, optimisticOf, produce, undoable } from 'hashwood/reducers';
import { describe, expect, test } from 'vitest';
import {
  edit,
  fulfilled,
  pending,
  pushed,
  rejected,
  rename,
  routing,
  start,
  stepping,
} from './tracker.js';

const reducer = optimistic(edit, routing);
const play = (...actions) => actions.reduce(reducer, optimisticOf(start()));
const titleOf = (state, id = 0) => state.rows.get(id)?.title;
const row = (title) => ({ title, tags: [] });
const add = { type: 'add', id: 9, value: 'new' };
const typesIn = (state) => state.pending.toArray().map(({ action }) => action.type);

describe('the queue', () => {
  test.each([
    [1, 2],
    [2, 1],
  ])('two refused edits of one title leave the first title; refused %i, then %i', (a, b) => {
    const edits = [pending(1, rename(0, 'B')), pending(2, rename(0, 'C'))];
    expect(titleOf(play(...edits, rejected(a)).current)).toBe(a === 1 ? 'C' : 'B');
    expect(play(...edits, rejected(a), rejected(b))).toEqual(optimisticOf(start()));
  });

  test('a push goes under an edit that waits, and over one that is fulfilled', () => {
    const waiting = play(pending(1, rename(0, 'mine')), pushed(0, row('poll')));
    expect([titleOf(waiting.current), titleOf(waiting.confirmed)]).toEqual(['mine', 'poll']);
    const edits = [pending(1, add), pending(2, rename(0, 'mine')), fulfilled(2)];
    const later = play(...edits, pushed(0, row('first')), pushed(0, row('second')));
    expect([titleOf(later.current), titleOf(later.confirmed)]).toEqual(['second', 'row 0']);
  });

  test("the server's row replaces the guess, but not a later edit", () => {
    const answer = fulfilled(1, { id: 0, row: { ...row('B!'), stamp: 1 } });
    const state = play(pending(1, rename(0, 'B')), pending(2, rename(0, 'C')), answer);
    expect(state.confirmed.rows.get(0)).toEqual({ ...row('B!'), stamp: 1 });
    expect(state.current.rows.get(0)).toEqual({ ...row('C'), stamp: 1 });
  });

  test.each([fulfilled, rejected])('an answer to no known request is remote', (answer) => {
    const state = play(pending(1, rename(0, 'mine')), answer(7, { id: 0, row: row('theirs') }));
    expect([titleOf(state.current), titleOf(state.confirmed)]).toEqual(['mine', 'theirs']);
  });

  test('actions that share an id are settled together, and ids compare by value', () => {
    const id = ['web', 1];
    const asked = play(pending(id, add), pending(2, rename(1, 'x')), pending(id, rename(0, 'B')));
    id[1] = 5;
    expect(typesIn(reducer(asked, rejected(['web', 1])))).toEqual(['rename']);
    const done = reducer(asked, fulfilled(['web', 1]));
    expect(titleOf(done.confirmed, 9)).toBe('new');
    expect(typesIn(done)).toEqual(['rename', 'rename', 'fulfilled']);
    expect(reducer(done, rejected(2)).pending.size).toBe(0);
  });

  test("a refusal's own change stands where its request stood", () => {
    const refusal = rejected(1, { type: 'note', value: 'refused' });
    expect(play(pending(1, add), refusal).current.note).toBe('refused');
    expect(play(pending(1, add), { type: 'note', value: 'ok' }, refusal).current.note).toBe('ok');
  });

  test('a local action waits in line, unless it changes neither state', () => {
    const waiting = play(pending(1, rename(0, 'B')), pending(2, add));
    expect(reducer(waiting, { type: 'other' })).toBe(waiting);
    expect(reducer(waiting, rename(9, 'new'))).toBe(waiting);
    const same = [rename(0, 'B'), rejected(1)].reduce(reducer, waiting);
    expect(titleOf(same.confirmed)).toBe('row 0');
    expect(titleOf(same.current)).toBe('B');
    expect(typesIn(reducer(waiting, rename(9, 'x')))).toEqual(['rename', 'add', 'rename']);
  });

  test('a request that changes nothing waits all the same', () => {
    expect(typesIn(play(pending(1)))).toEqual(['pending']);
  });

  test('with nothing waiting, the reducer runs once and both states are its result', () => {
    let runs = 0;
    const counted = optimistic((state, action) => (runs++, edit(state, action)), routing);
    const idle = { ...optimisticOf(start()), extra: 1 };
    const state = counted(idle, pushed(0, row('x')));
    expect([runs, titleOf(state.current), state.extra]).toEqual([1, 'x', 1]);
    expect(state.confirmed).toBe(state.current);
    expect(counted(state, { type: 'other' })).toBe(state);
  });

  test("it starts from the reducer's own state, even when a request comes first", () => {
    expect(reducer(undefined, { type: 'init' })).toEqual(optimisticOf(start()));
    const state = reducer(undefined, pending(1, add));
    expect([titleOf(state.current, 9), titleOf(state.confirmed, 9)]).toEqual(['new', undefined]);
  });

  test('`remote` may be left out', () => {
    const local = optimistic(edit, { request: routing.request });
    const state = [pending(1, add), pushed(0, row('x'))].reduce(local, optimisticOf(start()));
    expect(typesIn(state)).toEqual(['add', 'pushed']);
  });

  test('a replay keeps the reference of each row that comes out equal', () => {
    const before = play(pending(1, rename(0, 'B')), pending(2, add), pending(3, rename(1, 'C')));
    const after = reducer(before, rejected(1));
    for (const id of [1, 2, 9])
      expect(after.current.rows.get(id)).toBe(before.current.rows.get(id));
    const confirmed = reducer(before, fulfilled(1));
    expect(confirmed.current).toBe(before.current);
    expect(confirmed.confirmed.rows.get(0)).toBe(before.current.rows.get(0));
  });
});

test.each([
  ['produce', produce],
  ['Immer', createNextState],
])('on a draft of %s, a reducer that edits in place leaves `confirmed` alone', (_, drafting) => {
  const add = (names, { value }) => void names.push(value);
  const inPlace = createReducer([], (builder) => builder.addCase('add', add));
  const reduce = optimistic(inPlace, routing);
  const step = (state, action) =>
    drafting(state, (draft) => void (draft.names = reduce(draft.names, action)));
  const asked = ['a', 'b'].map((value) => pending(value, { type: 'add', value }));
  const waiting = [...asked, rejected('a')].reduce(step, { names: optimisticOf([]) });
  expect([waiting.names.current, waiting.names.confirmed]).toEqual([['b'], []]);
  expect(step(waiting, rejected('b')).names).toEqual(optimisticOf([]));
});

describe('an action that throws', () => {
  const edits = [pending(1, add), pending(2, rename(9, 'x'))];

  function watched() {
    const errors = [];
    const onError = (error, action) => errors.push([error.name, action]);
    return { errors, reduce: optimistic(edit, { ...routing, onError }) };
  }

  test('in a replay is passed over, and is not reported if it is refused too', () => {
    const { errors, reduce } = watched();
    const skipped = [...edits, rejected(1)].reduce(reduce, optimisticOf(start()));
    expect(skipped.current).toEqual(start());
    expect(skipped.pending.first().skipped).toBe(true);
    expect(reduce(skipped, rejected(2))).toEqual(optimisticOf(start()));
    expect(errors).toEqual([]);
  });

  test('is run again when its row comes back', () => {
    const state = play(...edits, rejected(1), pushed(9, row('theirs')));
    expect(titleOf(state.current, 9)).toBe('x');
    expect('skipped' in state.pending.first()).toBe(false);
  });

  test('goes to onError if it leaves the queue so', () => {
    const { errors, reduce } = watched();
    [...edits, rejected(1), fulfilled(2)].reduce(reduce, optimisticOf(start()));
    expect(errors).toEqual([['TypeError', edits[1]]]);
  });

  test('goes to the console by default', () => {
    const [{ error }, logged] = [console, []];
    console.error = (...parts) => logged.push(parts);
    try {
      play(...edits, rejected(1), fulfilled(2));
    } finally {
      console.error = error;
    }
    expect(logged.length).toBe(1);
    expect(logged[0][0]).toMatch(/^optimistic: an action threw when it was replayed/);
    expect(logged[0][1]).toBe(edits[1]);
  });

  test('at its first run throws as usual', () => {
    const waiting = play(pending(1, add));
    const bad = rename(404, 'x');
    for (const action of [bad, pending(2, bad), fulfilled(1, bad), rejected(1, bad)]) {
      expect(() => reducer(waiting, action)).toThrow(TypeError);
    }
  });
});

describe('around undoable', () => {
  const [UNDO, REDO] = [{ type: 'undo' }, { type: 'redo' }];
  const options = { ...stepping, jump: 'jump', group: (action) => action.group };
  const stepper = optimistic(undoable(edit, options), routing);
  const run = (...actions) => actions.reduce(stepper, optimisticOf(historyOf(start())));
  const summary = ({ current }) => [
    titleOf(current.present),
    current.past.size,
    current.future.size,
  ];
  const [A, B, C] = [rename(0, 'A'), rename(0, 'B'), rename(0, 'C')];

  test.each([
    ['a refused edit leaves no step', [A, pending(1, B), rejected(1)], ['A', 1, 0]],
    ['an undo aimed at it takes no other', [A, pending(1, B), UNDO, rejected(1)], ['A', 1, 0]],
    ['a second undo still counts', [A, pending(1, B), UNDO, UNDO, rejected(1)], ['row 0', 0, 1]],
    ['nor does a redo', [A, C, UNDO, pending(1, B), UNDO, REDO, rejected(1)], ['A', 1, 1]],
    ['an undo of an accepted edit holds', [A, pending(1, B), UNDO, fulfilled(1)], ['A', 1, 1]],
    [
      'also when the edit is confirmed before the undo is',
      [pending(1, A), pending(2), UNDO, fulfilled(1), pushed(1, row('x')), fulfilled(2)],
      ['row 0', 0, 1],
    ],
    [
      'a jump passes over the refused step alone',
      [A, C, pending(1, B), { type: 'jump', payload: -2 }, rejected(1)],
      ['A', 1, 1],
    ],
    [
      'a jump back and forth over a refused step keeps the others',
      [pending(1, A), pending(2, B), { type: 'jump', payload: -2 }, REDO, rejected(2)],
      ['A', 1, 0],
    ],
    [
      'an undo of a group holds if part of the group does',
      [C, pending(1, { ...A, group: 1 }), pending(2, { ...B, group: 1 }), UNDO, rejected(2)],
      ['C', 1, 1],
    ],
    [
      'or if the group began with a confirmed edit',
      [C, { ...A, group: 1 }, pending(2, { ...B, group: 1 }), UNDO, rejected(2)],
      ['C', 1, 1],
    ],
    [
      'an undo that is a request can itself be refused',
      [A, pending(1, UNDO), pushed(1, row('x')), rejected(1)],
      ['A', 1, 0],
    ],
  ])('%s', (_, actions, expected) => {
    expect(summary(run(...actions))).toEqual(expected);
  });

  const X = rename(1, 'X');
  const titles = ({ current }) => [0, 1].map((id) => titleOf(current.present, id));
  const stamp = pushed(2, row('stamped'));

  test.each([
    [
      'behind a refused undo, of confirmed edits',
      [A, X, pending(1, UNDO), pending(2, UNDO), rejected(1), fulfilled(2)],
      ['row 0', 'X'],
    ],
    [
      'behind a refused undo, of edits that wait',
      [pending(1, A), pending(2, X), pending(3, UNDO), pending(4, UNDO), rejected(3)],
      ['row 0', 'X'],
    ],
    [
      'behind a refused redo',
      [A, X, UNDO, UNDO, pending(1, REDO), pending(2, REDO), rejected(1)],
      ['row 0', 'X'],
    ],
    [
      'that a refused undo and a redo had gone over',
      [A, X, pending(1, UNDO), pending(2, REDO), pending(3, UNDO), rejected(1)],
      ['A', 'row 1'],
    ],
    [
      'when a push turns a later edit into a step',
      [A, pending(1, rename(1, 'row 1')), UNDO, pushed(1, row('pushed'))],
      ['row 0', 'row 1'],
    ],
    [
      'when the undo before it is confirmed',
      [A, stamp, pending(1, UNDO), pending(2), pending(3, REDO), fulfilled(1), fulfilled(2)],
      ['A', 'row 1'],
    ],
    [
      'that an answer made',
      [pending(1, A), pending(2), fulfilled(2, X), UNDO, rejected(1)],
      ['row 0', 'row 1'],
    ],
    [
      'or none, if it is a request that found none',
      [A, UNDO, pending(1, X), pending(2, REDO), rejected(1), fulfilled(2)],
      ['row 0', 'row 1'],
    ],
    [
      'and not that of a later answer',
      [
        ...[pending(1), pending(2), fulfilled(2, A), pending(3), pending(4, UNDO)],
        ...[rejected(1, pushed(0, row('A'))), rejected(3, X)],
      ],
      ['A', 'X'],
    ],
    [
      'with all of its group, when an answer splits that',
      [pending(1, { ...A, group: 1 }), pending(2, { ...B, group: 1 }), UNDO, fulfilled(1, X)],
      ['row 0', 'X'],
    ],
    [
      'in a jump to the end',
      [A, pending(1, B), X, { type: 'jump', payload: -Infinity }, rejected(1)],
      ['row 0', 'row 1'],
    ],
  ])('an undo or a redo takes its own step %s', (_, actions, expected) => {
    expect(titles(run(...actions))).toEqual(expected);
  });

  test('a step that is undone from under another leaves that one to be undone next', () => {
    const actions = [A, X, pending(1, UNDO), pending(2, UNDO), rejected(1), fulfilled(2)];
    expect(summary(run(...actions))).toEqual(['row 0', 1, 1]);
    expect(titles(run(...actions, UNDO))).toEqual(['row 0', 'row 1']);
    expect(titles(run(...actions, REDO))).toEqual(['A', 'X']);
  });

  test('one undo of two histories keeps its aim in each', () => {
    const stepsOf = (id) =>
      undoable((state, action) => (action.id === id ? edit(state, action) : state), stepping);
    const both = (histories, action) => histories.map((each, id) => stepsOf(id)(each, action));
    const first = optimisticOf([historyOf(start()), historyOf(start())]);
    const actions = [X, pending(1, A), UNDO, rejected(1)];
    const { current } = actions.reduce(optimistic(both, routing), first);
    expect(current.map(({ present }, id) => titleOf(present, id))).toEqual(['row 0', 'row 1']);
  });

  test('an undo whose step is gone does not take an equal one', () => {
    const toggled = [
      A,
      rename(0, 'row 0'),
      A,
      pending(1, UNDO),
      pending(2, REDO),
      pending(3, UNDO),
    ];
    for (const answers of [[rejected(2)], [fulfilled(1), rejected(2), fulfilled(3)]])
      expect(summary(run(...toggled, ...answers))).toEqual(['row 0', 2, 1]);
  });

  test('an action that made a step in two histories is undone in both, once it is confirmed', () => {
    const steps = undoable(edit, stepping);
    const both = (histories, action) => histories.map((each) => steps(each, action));
    const first = optimisticOf([historyOf(start()), historyOf({ ...start(), note: 'other' })]);
    const actions = [pending(1, A), pending(2, UNDO), fulfilled(1), fulfilled(2)];
    const { current } = actions.reduce(optimistic(both, routing), first);
    expect(current.map(({ present }) => titleOf(present))).toEqual(['row 0', 'row 0']);
  });

  test.each([
    [fulfilled, fulfilled, ['row 0', 'row 1']],
    [fulfilled, rejected, ['A', 'row 1']],
    [rejected, fulfilled, ['row 0', 'X']],
  ])('each step of a batch of actions has its own undo: %#', (first, second, expected) => {
    const steps = undoable(edit, stepping);
    const batching = (history, action) => (action.batch ?? [action]).reduce(steps, history);
    const asked = [pending(1, { batch: [A, X] }), pending(2, UNDO), pending(3, UNDO)];
    const actions = [...asked, fulfilled(1), first(2), second(3)];
    const state = actions.reduce(optimistic(batching, routing), optimisticOf(historyOf(start())));
    expect(titles(state)).toEqual(expected);
  });

  describe.each([
    ['an empty history', []],
    ['a history with a step', [{ type: 'note', value: 'old' }]],
  ])('in %s, an undo keeps to its edit of a batch', (_, earlier) => {
    const [Y, same] = [rename(2, 'Y'), rename(0, 'row 0')];
    const [echo, push] = [pushed(0, row('A')), pushed(0, row('P'))];
    const twoUndos = [pending(2, UNDO), pending(3, UNDO), rejected(2)];
    test.each([
      ['a push spares an earlier edit its step', [A, X], [UNDO, echo], ['A', 'row 1', 'row 2']],
      ['a push gives an earlier edit a step', [same, X], [UNDO, push], ['row 0', 'row 1', 'row 2']],
      ['a later step stays', [A, X, Y], [...twoUndos, echo], ['A', 'row 1', 'Y']],
      ['an ignored action comes first', [push, X], [UNDO, push], ['P', 'row 1', 'row 2']],
    ])('when %s', (_, batch, later, expected) => {
      const steps = undoable(edit, stepping);
      const batching = (history, action) => (action.batch ?? [action]).reduce(steps, history);
      const actions = [...earlier, pending(1, { batch }), ...later, fulfilled(1)];
      const state = actions.reduce(optimistic(batching, routing), optimisticOf(historyOf(start())));
      expect([0, 1, 2].map((id) => titleOf(state.current.present, id))).toEqual(expected);
    });
  });

  test('the aims are plain data, and survive the format', () => {
    const saved = parse(stringify(run(A, pending(1, B), UNDO)));
    expect(summary(stepper(saved, rejected(1)))).toEqual(['A', 1, 0]);
    const twice = parse(stringify(run(A, pending(1, B), UNDO, UNDO)));
    expect(summary(stepper(twice, rejected(1)))).toEqual(['row 0', 0, 1]);
  });

  test('a history outside a replay is not watched', () => {
    run(A, pending(1, B), UNDO, rejected(1));
    const plain = [A, UNDO].reduce(undoable(edit, options), historyOf(start()));
    expect(titleOf(plain.present)).toBe('row 0');
  });
});

describe('bad input', () => {
  test.each([
    [[1, routing], /^optimistic: expected a function/],
    [[edit], /^optimistic: expected options with `request`/],
    [[edit, {}], /a function as `request`/],
    [[edit, { ...routing, remote: true }], /a function as `remote`/],
    [[edit, { ...routing, onError: 'log' }], /a function as `onError`/],
  ])('a malformed option is named: %#', (given, message) => {
    expect(() => optimistic(...given)).toThrow(TypeError);
    expect(() => optimistic(...given)).toThrow(message);
  });

  test.each([
    [false, /`request` to give \{ requestId, requestStatus \} or undefined/],
    [{ requestStatus: 'pending' }, /to give a `requestId`/],
    [{ requestId: null, requestStatus: 'pending' }, /to give a `requestId`/],
    [{ requestId: 1, requestStatus: 'done' }, /as `requestStatus`.*"done"/],
  ])('a malformed request is named: %#', (meta, message) => {
    expect(() => play({ type: 'x', meta })).toThrow(message);
  });

  test.each([null, HashMap.empty(), { current: 1, pending: [] }, List.empty()])(
    'a state that optimisticOf did not make is refused: %#',
    (state) => {
      expect(() => reducer(state, add)).toThrow(/expected a state, as optimisticOf gives/);
    },
  );
});
