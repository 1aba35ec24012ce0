import { BiMap, ChainMap, HashMap, HashSet, List, OrderedMap } from 'hashwood';
import { historyOf, jump, record, redo, undo, undoable } from 'hashwood/reducers';
import { describe, expect, test } from 'vitest';

const [UNDO, REDO] = [{ type: 'undo' }, { type: 'redo' }];
const assign = (state, action) => ({ ...state, ...action.fields });
const set = (fields, type = 'set') => ({ type, fields });
const reducerWith = (options) =>
  undoable(assign, {
    undo: 'undo',
    redo: 'redo',
    ignore: ({ type }) => type === 'push',
    ...options,
  });

describe('a state that nobody could tell from the present', () => {
  test.each([
    () => ({ a: [1, { b: NaN }], when: new Date(5) }),
    () => HashMap.from([[[1, 2], { a: List.of({ b: 1 }) }]]),
    () => [new Map([[1, { a: 1 }]]), new Set([1, 2]), HashSet.of([1])],
    () => [ChainMap.of(HashMap.from([[1, { a: 1 }]])), BiMap.from([[1, [2]]])],
  ])('is no step, and keeps the future: %#', (make) => {
    const history = undo(record(historyOf(make()), 'later'));
    expect(record(history, make())).toBe(history);
  });

  const pairs = Object.entries({ a: 1, b: 2 });
  test.each([
    [{ a: 0 }, { a: -0 }],
    [{ row: { a: 1, b: 2 } }, { row: { b: 2, a: 1 } }],
    [{ a: undefined }, {}],
    [new Map(pairs), new Map(pairs.toReversed())],
    [[new Set([1, 2])], [new Set([2, 1])]],
    [OrderedMap.from(pairs), OrderedMap.from(pairs.toReversed())],
    [[1], List.of(1)],
  ])('but any detail or order is a step: %#', (before, after) => {
    expect(record(historyOf(before), after).past.size).toBe(1);
  });
});

describe('jump', () => {
  const history = undo([1, 2, 3].reduce((steps, n) => record(steps, n), historyOf(0)));

  test('is so many undos or redos, and stops at either end', () => {
    expect(jump(history, -2)).toEqual(undo(undo(history)));
    expect(jump(history, 1)).toEqual(redo(history));
    expect(jump(history, 0)).toBe(history);
    expect([-Infinity, -9, 9].map((steps) => jump(history, steps).present)).toEqual([0, 0, 3]);
  });

  test.each([1.5, NaN, '1', undefined])('refuses %s', (steps) => {
    expect(() => jump(history, steps)).toThrow(/^jump: expected a whole number of steps/);
  });

  test('is an action of undoable', () => {
    const reducer = reducerWith({ jump: 'go' });
    const edited = [set({ n: 1 }), set({ n: 2 })].reduce(reducer, historyOf({ n: 0 }));
    expect(reducer(edited, { type: 'go', payload: -2 })).toEqual(jump(edited, -2));
    expect(() => reducer(edited, { type: 'go' })).toThrow(/as the payload of `jump`/);
  });
});

describe('undoable', () => {
  test('starts anew after `clear`, whether or not the state changes', () => {
    const reducer = reducerWith({ clear: ({ type }) => type === 'open' });
    const edited = [set({ n: 1 }), set({ n: 2 }), UNDO].reduce(reducer, historyOf({ n: 0 }));
    expect(reducer(edited, set({ n: 7 }, 'open'))).toEqual(historyOf({ n: 7 }));
    const keeping = undoable((state) => state, { undo: 'u', redo: 'r', clear: () => true });
    const ends = [jump(edited, -9), jump(edited, 9)];
    for (const end of ends) expect(keeping(end, set())).toEqual(historyOf(end.present));
    const fresh = historyOf({ n: 0 });
    expect(keeping(fresh, set())).toBe(fresh);
    expect(reducer(fresh, set({ n: 7 }, 'open'))).toEqual(historyOf({ n: 7 }));
  });

  test('settles a clash with an unrecorded change by `merge`', () => {
    const actions = [set({ n: 1 }), set({ n: 2 }, 'push'), UNDO];
    const end = (merge) => actions.reduce(reducerWith({ merge }), historyOf({ n: 0 })).present.n;
    expect(end(undefined)).toBe(2);
    expect(end({ conflicts: 'theirs' })).toBe(0);
    expect(end({ conflicts: ({ base, ours, theirs }) => [base, ours, theirs] })).toEqual([1, 2, 0]);
  });

  test('takes back no half of what is `whole`', () => {
    const at = (x, y, type) => set({ at: { x, y } }, type);
    const end = (merge, ...moves) =>
      [at(1, 0), at(1, 1, 'push'), ...moves].reduce(
        reducerWith({ merge }),
        historyOf(at(0, 0).fields),
      );
    expect(end({}, UNDO).present.at).toEqual({ x: 0, y: 1 });
    const whole = (_, path) => path[0] === 'at';
    expect(end({ whole }, UNDO, REDO, UNDO).present.at).toEqual({ x: 1, y: 1 });
  });

  test('passes further arguments on, but not those of Array.prototype.reduce', () => {
    const reducer = undoable((_, __, ...rest) => rest, { undo: 'undo', redo: 'redo' });
    expect(reducer(historyOf(0), set(), 0, [set()]).present).toEqual([0, [set()]]);
    expect(reducer(undefined, set(), 'root').present).toEqual(['root']);
    expect([set()].reduce(reducer, historyOf(0)).present).toEqual([]);
  });

  test.each([
    [{ jump: 1 }, /an action type as `jump`/],
    [{ jump: 'redo' }, /different action types as `redo` and `jump`/],
    [{ clear: 'open' }, /a function as `clear`/],
    [{ merge: 'ours' }, /\{ conflicts, whole \} as `merge`/],
    [{ merge: { conflicts: 'mine' } }, /^undoable: .* as `conflicts`/],
    [{ merge: { whole: true } }, /^undoable: .* as `whole`/],
  ])('names a malformed option: %#', (options, message) => {
    expect(() => reducerWith(options)).toThrow(message);
  });
});
