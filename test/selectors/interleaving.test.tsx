// @vitest-environment happy-dom
/** One selector, many callers. */
import { configureStore } from '@reduxjs/toolkit';
import { HashMap } from 'hashwood';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import * as selectors from 'hashwood/selectors';
import { act, StrictMode, useDeferredValue } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, useSelector } from 'react-redux';
import { createSelector } from 'reselect';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { create } from 'zustand';
import { collectGarbage } from '../support/collect.js';
import { range } from '../support/random.js';

const { filtered, grouped, indexed, joined, mapped, perGroup, reduced, sorted } = selectors;
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
afterEach(() => vi.restoreAllMocks());

const rows = (count, from = 0) => HashMap.from(range(count).map((i) => [from + i, { n: i }]));
const names = rows(3);

/** Each gives a new object from a map of rows. */
const makers = {
  filtered: () => filtered(({ n }) => n % 2),
  mapped: () => mapped(({ n }) => [n]),
  grouped: () => grouped(({ n }) => n % 3),
  indexed: () => indexed(({ n }) => [n % 2, n % 3]),
  sorted: () => sorted(({ n }) => -n),
  reduced: () =>
    reduced(
      { size: 0 },
      ({ size }) => ({ size: size + 1 }),
      ({ size }) => ({ size: size - 1 }),
    ),
  'joined, on the left'() {
    const join = joined(
      ({ n }) => n % 3,
      (row, other) => [row, other],
    );
    return (map) => join(map, names);
  },
  'joined, on the right'() {
    const join = joined(
      ({ n }) => n,
      (row, other) => [row, other],
    );
    return (map) => join(names, map);
  },
  perGroup() {
    const [group, each] = [grouped(({ n }) => n % 3), perGroup(() => sorted(({ n }) => n))];
    return (map) => each(group(map));
  },
};

function watchConsole() {
  const spies = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  return () => spies.flatMap((spy) => spy.mock.calls);
}

async function mount(tree) {
  const element = document.createElement('div');
  await act(() => createRoot(element).render(<StrictMode>{tree}</StrictMode>));
  return element;
}

describe.each(Object.entries(makers))('%s', (_, make) => {
  const sizesOf = (...maps) => maps.map((map) => `${make()(map).size};`).join('');

  test('gives an input the result that it gave before, whatever came between', async () => {
    const select = make();
    const base = rows(200);
    const inputs = [base, rows(300, 1000), base.set(1, { n: 8 }), base.delete(3)];
    const results = inputs.map((input) => select(input));
    await collectGarbage();
    for (const i of [0, 2, 1, 0, 3, 3, 1]) expect(select(inputs[i])).toBe(results[i]);
  });

  test('lets go of every input but the last, with its result and its rows', async () => {
    const select = make();
    const kept = rows(5);
    select(kept);
    const refs = range(6).flatMap((i) => {
      const first = rows(100, 10 * i);
      const second = first.set(1, { n: 1 });
      const held = [first, second, first.get(10 * i + 50), select(first), select(second)];
      return held.map((each) => new WeakRef(each));
    });
    select(rows(70));
    // The optimising compiler holds a closure while it works on it, in the background.
    await vi.waitFor(async () => {
      await collectGarbage();
      expect(range(refs.length).filter((i) => refs[i].deref())).toEqual([]);
    }, 20_000);
    expect(select(kept).size).toBe(make()(kept).size);
  });

  test('serves two Zustand components on two maps', async () => {
    const logged = watchConsole();
    const select = make();
    const useStore = create(() => ({ a: rows(4), b: rows(9) }));
    const Count = ({ id }) => `${useStore((state) => select(state[id])).size};`;
    const page = await mount(['a', 'b'].map((id) => <Count key={id} id={id} />));
    await act(() => useStore.setState(({ a }) => ({ a: a.set(7, { n: 7 }) })));
    const { a, b } = useStore.getState();
    expect([page.textContent, logged()]).toEqual([sizesOf(a, b), []]);
  });

  test('serves a map beside its deferred value', async () => {
    const logged = watchConsole();
    const select = make();
    const useStore = create(() => ({ map: rows(4) }));
    function Counts() {
      const now = useStore((state) => select(state.map));
      const deferred = select(useDeferredValue(useStore((state) => state.map)));
      return `${now.size};${deferred.size};`;
    }
    const page = await mount(<Counts />);
    await act(() => useStore.setState(({ map }) => ({ map: map.set(1, { n: 2 }).delete(0) })));
    const { map } = useStore.getState();
    expect([page.textContent, logged()]).toEqual([sizesOf(map, map), []]);
  });

  test('serves two react-redux components, and renders only the one whose map changed', async () => {
    const logged = watchConsole();
    const select = make();
    const store = configureStore({
      reducer: (state = { a: rows(4), b: rows(9) }, { id }) =>
        id ? { ...state, a: state.a.delete(id) } : state,
      middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
    });
    const rendered = [];
    function Count({ id }) {
      rendered.push(id);
      return `${useSelector((state) => select(state[id])).size};`;
    }
    const counts = ['a', 'b'].map((id) => <Count key={id} id={id} />);
    const page = await mount(<Provider store={store}>{counts}</Provider>);
    rendered.length = 0;
    await act(() => store.dispatch({ type: 'delete', id: 1 }));
    const { a, b } = store.getState();
    expect([page.textContent, logged()]).toEqual([sizesOf(a, b), []]);
    expect(new Set(rendered)).toEqual(new Set(['a']));
  });

  test('stands in two inputs of a reselect selector without a warning', () => {
    const logged = watchConsole();
    const select = make();
    const both = createSelector(
      [(state) => select(state.a), (state) => select(state.b)],
      (a, b) => `${a.size};${b.size};`,
    );
    const state = { a: rows(4), b: rows(9) };
    expect([both(state), logged()]).toEqual([sizesOf(state.a, state.b), []]);
  });
});

test('after going back to an old input, an edit is followed from there', () => {
  const seen = vi.fn(({ n }) => n % 2);
  const select = filtered(seen);
  const first = rows(500);
  const result = select(first);
  select(rows(500, 1000));
  select(first);
  seen.mockClear();
  expect(select(first.set(0, { n: 2 }))).toBe(result);
  expect(seen).toHaveBeenCalledTimes(1);
});
