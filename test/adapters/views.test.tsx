// @vitest-environment happy-dom
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { legacy_createStore } from '@reduxjs/toolkit';
import { buildSync } from 'esbuild';
import { HashMap, HashSet, List, OrderedMap } from 'hashwood';
import { act, Profiler } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { compile } from 'svelte/compiler';
import { describe, expect, test, vi } from 'vitest';
import { isReactive, reactive, watchSyncEffect } from 'vue';
import { recipe, recipeBlocks } from '../docs/examples.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

describe('React', async () => {
  const { Tags, useSearch, OpenTasks } = await recipe('React');
  function mount() {
    const element = document.createElement('div');
    const root = createRoot(element);
    return { element, render: (tree) => act(() => root.render(tree)) };
  }

  test('memo with equals skips a render for equal props', async () => {
    const { element, render } = mount();
    const renders = vi.spyOn(Tags, 'type');
    for (const tags of [['a'], ['a'], ['a'], ['a', 'b']]) await render(<Tags tags={tags} />);
    expect([renders.mock.calls.length, element.textContent]).toEqual([2, 'a, b']);
  });

  test('an interned dependency skips an effect for an equal query', async () => {
    const { render } = mount();
    const search = vi.fn();
    const Search = ({ tag }) => void useSearch({ tags: [tag] }, search);
    for (const tag of 'aaab') await render(<Search tag={tag} />);
    expect(search.mock.calls).toEqual([[{ tags: ['a'] }], [{ tags: ['b'] }]]);
  });

  test('a selector skips a render for an edit that it filters out', async () => {
    const { element, render } = mount();
    const warnings = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
    const store = legacy_createStore(({ tasks } = { tasks: OrderedMap.empty() }, { id, task }) => ({
      tasks: task ? tasks.set(id, task) : tasks,
    }));
    const rendered = vi.fn();
    await render(
      <Provider store={store}>
        <Profiler id="tasks" onRender={rendered}>
          <OpenTasks />
        </Profiler>
      </Provider>,
    );
    for (const [id, title, done] of [
      [1, 'a', false],
      [2, 'b', true],
      [2, 'c', true],
      [0, 'd', false],
    ]) {
      await act(() => store.dispatch({ type: 'set', id, task: { title, done } }));
    }
    expect([rendered.mock.calls.length, element.textContent]).toEqual([3, 'ad']);
    await render(
      <p>
        {List.of('a', 'b')}
        {HashSet.of('c')}
      </p>,
    );
    expect(element.textContent).toBe('abc');
    for (const spy of warnings) expect(spy).not.toHaveBeenCalled();
    vi.restoreAllMocks();
  });
});

test('Vue tracks new versions, and a reactive key is copied', async () => {
  const { cells, cursor, piece } = await recipe('Vue');
  cursor[0] = 9;
  expect([piece.value, cells.value.get([2, 3])]).toEqual([undefined, 'rook']);
  const state = reactive({ list: List.of(1) });
  const sizes = [];
  watchSyncEffect(() => sizes.push(state.list.size));
  state.list = state.list.push(2);
  state.list = state.list.set(0, 1);
  expect([sizes, isReactive(state.list)]).toEqual([[1, 2], false]);
});

test("Svelte's $state holds a collection", async () => {
  const { js } = compile(recipeBlocks('Svelte')[0].code, { name: 'Picker' });
  const { outputFiles } = buildSync({
    stdin: {
      contents: `${js.code}\nexport { mount, flushSync } from 'svelte';`,
      resolveDir: process.cwd(),
    },
    bundle: true,
    format: 'esm',
    conditions: ['browser'],
    external: ['hashwood'],
    write: false,
  });
  writeFileSync('.cache/examples/picker.js', outputFiles[0].text);
  const { default: Picker, mount, flushSync } = await import(resolve('.cache/examples/picker.js'));
  const target = document.body.appendChild(document.createElement('div'));
  mount(Picker, { target });
  const texts = [target.textContent];
  for (let i = 0; i < 2; i++) {
    flushSync(() => target.querySelector('button').click());
    texts.push(target.textContent);
  }
  expect(texts).toEqual(['0 picked', '1 picked', '1 picked']);
});

test('TanStack Query keeps the unchanged parts of a response, under a key with a collection', async () => {
  const { client } = await recipe('TanStack Query');
  const load = async (tags, visits) => {
    const queryKey = [HashSet.from(tags)];
    await client.fetchQuery({
      queryKey,
      queryFn: () => ({ visits, users: HashMap.from([[[1], { at: new Date(0) }]]) }),
    });
    return client.getQueryData(queryKey);
  };
  const [first, second] = [await load('ab', 1), await load('ba', 2)];
  expect(second.visits).toBe(2);
  expect(second.users).toBe(first.users);
  client.clear();
});
