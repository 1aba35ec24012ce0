import { equals, HashMap, List } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import { historyOf, record, redo, undo, undoable } from 'hashwood/reducers';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { forDice, range } from '../../support/random.js';
import { nest } from '../../support/values.js';

const edit = (history, fields, options) =>
  record(history, { ...history.present, ...fields }, options);
const receive = (history, fields) => ({ ...history, present: { ...history.present, ...fields } });

describe('a history', () => {
  test('a state that is too deep to merge is refused in the name of the step', () => {
    const deep = (leaf) => nest(20_000, [(x) => ({ x })], leaf);
    const done = record(historyOf(deep(0)), deep(1));
    const changed = (history) => ({ ...history, present: deep(2) });
    expect(() => undo(changed(done))).toThrow(/^undo: /);
    expect(() => redo(changed(undo(done)))).toThrow(/^redo: /);
  });

  test.each([false, true])(
    'agrees with a stack of versions; with unrecorded changes: %s',
    (shared) => {
      forDice((roll) => {
        let history = historyOf({ mine: 0, server: 0 });
        let [versions, at, server, lastGroup] = [[history.present], 0, 0, undefined];
        for (let turn = 1; turn < 40; turn++) {
          const choice = roll(shared ? 5 : 4);
          if (choice < 2) {
            const group = [undefined, ['a'], ['b']][roll(3)];
            history = edit(history, { mine: turn }, { group, limit: 4 });
            const kept = group && equals(group, lastGroup) ? at : at + 1;
            versions = [...versions.slice(0, kept), history.present].slice(-5);
            [at, lastGroup] = [versions.length - 1, group];
          } else if (choice === 4) history = receive(history, { server: ++server });
          else {
            const to = choice === 2 ? at - 1 : at + 1;
            const next = (choice === 2 ? undo : redo)(history);
            if (versions[to]) [at, lastGroup] = [to, undefined];
            else expect(next).toBe(history);
            history = next;
          }
          if (shared) expect(history.present).toEqual({ mine: versions[at].mine, server });
          else expect(history.present).toBe(versions[at]);
          expect([history.past.size, history.future.size]).toEqual([at, versions.length - 1 - at]);
        }
      }, 50);
    },
  );

  test('recording the present again changes nothing', () => {
    const history = undo(record(historyOf(NaN), 1));
    expect(record(history, NaN)).toBe(history);
  });

  test('the present wins a clash, also within a group', () => {
    const first = receive(edit(historyOf({ a: 0, b: 0 }), { a: 1, b: 1 }, { group: 0 }), { a: 9 });
    expect(undo(first).present).toEqual({ a: 9, b: 0 });
    expect(redo(undo(first)).present).toBe(first.present);
    expect(undo(edit(first, { a: 2 }, { group: 0 })).present).toEqual({ a: 9, b: 0 });
    expect(redo(receive(undo(first), { b: 7 })).present).toEqual({ a: 9, b: 7 });
  });

  test('keeps 100 steps unless told otherwise, and its other fields', () => {
    const filled = (options) =>
      range(120, 1).reduce((all, n) => record(all, n, options), { ...historyOf(0), x: 1 });
    expect([{}, { limit: 0 }, { limit: Infinity }].map((each) => filled(each).past.size)).toEqual([
      100, 0, 120,
    ]);
    expect(filled().past.last()).toStrictEqual({ before: 119, after: 120 });
    expect(redo(undo(filled())).x).toBe(1);
  });

  test('survives the format', () => {
    const first = edit(
      historyOf({ rows: HashMap.empty(), n: 0 }),
      { rows: HashMap.from({ a: 1 }) },
      { group: 'g' },
    );
    const loaded = parse(stringify(receive(undo(edit(first, { n: 1 })), { votes: 2 })));
    expect(equals(undo(loaded).present, { rows: HashMap.empty(), n: 0, votes: 2 })).toBe(true);
    expect(redo(loaded).present.n).toBe(1);
  });

  test('refuses what is no history, and a bad limit', () => {
    for (const [name, run] of Object.entries({ record, undo, redo })) {
      for (const bad of [undefined, { past: [], future: List.empty() }, { past: List.empty() }])
        expect(() => run(bad, 1)).toThrow(`${name}: expected a history`);
    }
    for (const limit of [-1, 0.5, NaN])
      expect(() => record(historyOf(0), 1, { limit })).toThrow(
        'record: limit must be a whole number',
      );
    expect(() => record(historyOf(0), 1, { limit: '1' })).toThrow(
      'record: expected a number as `limit`',
    );
  });

  test('never stores a draft of Immer', () => {
    const history = undo(edit(edit(historyOf({ row: {}, n: 0 }), { n: 1 }), { n: 2 }));
    const refuses = (name, recipe) =>
      expect(() => produce(history, recipe)).toThrow(`${name}: an Immer draft will be revoked`);
    refuses('undo', undo);
    refuses('redo', redo);
    refuses('record', (draft) => record(draft, {}));
    refuses('record', (draft) => record(history, {}, { group: draft.present }));
    refuses('undo', (draft) => undo({ ...history, present: { ...draft.present } }));
    for (const wrap of [
      (x) => x,
      (x) => [{ x }],
      (x) => new Map([[0, x]]),
      (x) => new Set([x]),
      (x) => ({ [Symbol()]: x }),
    ])
      refuses('record', (draft) => edit(history, { row: wrap(draft.present.row) }));
  });

  test('reads nothing that two versions share, and accepts a cycle', () => {
    let reads = 0;
    const ring = {
      get n() {
        return reads++;
      },
    };
    ring.self = ring;
    const history = edit(historyOf({ ring }), { n: 1 });
    reads = 0;
    expect(redo(undo(edit(history, { n: 2 }))).present.n).toBe(2);
    expect(reads).toBe(0);
  });
});

describe('undoable', () => {
  const types = { undo: 'undo', redo: 'redo' };
  const assign = (state = { a: 0 }, { fields }) => (fields ? { ...state, ...fields } : state);

  test('records, groups, ignores and limits', () => {
    const reducer = undoable(assign, {
      ...types,
      limit: 2,
      ignore: ({ type }) => type === 'fetched',
      group: ({ group }) => group,
    });
    const history = [
      { type: 'start' },
      { type: 'set', fields: { a: 1 } },
      { type: 'set', fields: { a: 2 } },
      { type: 'set', fields: { a: 3 }, group: 1 },
      { type: 'fetched', fields: { b: 1 } },
      { type: 'set', fields: { a: 4 }, group: 1 },
      { type: 'undo' },
    ].reduce(reducer, undefined);
    expect([history.present, history.past.size]).toEqual([{ a: 2, b: 1 }, 1]);
    expect(reducer(history, { type: 'redo' }).present).toEqual({ a: 4, b: 1 });
    expect(reducer(history, { type: 'fetched' })).toBe(history);
  });

  test.each([
    ['@@redux/INITa.b', 0],
    ['@@redux/REPLACEa', 0],
    ['@@INIT', 0],
    ['@@INITIAL', 1],
    ['a@@INIT', 1],
  ])('%s on a preloaded state makes %i steps', (type, steps) => {
    const history = undoable(assign, types)(historyOf({}), { type, fields: { a: 1 } });
    expect([history.present, history.past.size]).toEqual([{ a: 1 }, steps]);
  });

  test.each([
    [undefined, 'expected options with `undo` and `redo`'],
    [{ redo: 'r' }, 'expected an action type as `undo`'],
    [{ undo: 'u', redo: () => 'r' }, 'expected an action type as `redo`'],
    [{ undo: 'u', redo: 'u' }, 'expected different action types'],
    [{ ...types, ignore: [] }, 'expected a function as `ignore`'],
    [{ ...types, group: 'g' }, 'expected a function as `group`'],
    [{ ...types, limit: -1 }, 'limit must be'],
  ])('refuses the options %j', (options, message) => {
    expect(() => undoable(assign, options)).toThrow(`undoable: ${message}`);
  });

  test('refuses what is no reducer, and a state that is no history', () => {
    expect(() => undoable({}, types)).toThrow('undoable: expected a function');
    expect(() => undoable(assign, types)({ a: 0 }, { type: 'x' })).toThrow(
      'undoable: expected a history',
    );
  });
});
