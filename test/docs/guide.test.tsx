// @vitest-environment happy-dom
import { act, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { examplesIn, GUIDE, moduleFor } from './examples.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

let root;
let runs = 0;

/** Runs the guide afresh, since its store is a variable of the module. */
const runGuide = () => import(`${moduleFor(examplesIn(GUIDE)[0])}?run=${runs++}&lang.tsx`);

const IMPORT_TIMEOUT = 120_000;

// There is no IndexedDB here. The browser tests cover the saving.
beforeEach(async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const { App } = await runGuide();
  document.body.replaceChildren(document.createElement('div'));
  root = createRoot(document.body.firstChild);
  await act(async () =>
    root.render(
      <StrictMode>
        <App />
      </StrictMode>,
    ),
  );
}, IMPORT_TIMEOUT);

afterEach(async () => {
  await act(() => root.unmount());
  vi.restoreAllMocks();
});

const all = (selector) => [...document.querySelectorAll(selector)];
const rows = () => all('li span').map((row) => row.textContent);
const button = (text) => all('button').find((each) => each.textContent === text);
const click = (text) => act(async () => button(text).click());

const type = (label, text) =>
  act(() => {
    const [input] = all(`[aria-label="${label}"]`);
    // React ignores a value that was set through the element's own property.
    Reflect.set(HTMLInputElement.prototype, 'value', text, input);
    input.dispatchEvent(new Event('input', { bubbles: true }));
  });

test("the guide's application adds, sorts, searches and closes", async () => {
  expect(rows()).toEqual(['Crash on save (Bo)', 'Slow start (Ada)']);
  await type('Title', 'Slow search');
  await type('Priority', '0');
  await click('Add');
  expect(rows()).toEqual(['Slow search (Ada)', 'Crash on save (Bo)', 'Slow start (Ada)']);
  await type('Search', 'Slow');
  expect(rows()).toEqual(['Slow search (Ada)', 'Slow start (Ada)']);
  await click('Close');
  expect(rows()).toEqual(['Slow start (Ada)']);
});

test('it follows a rename, and undoes the typing as one step', async () => {
  for (const name of ['B', 'Be', 'Bea']) await type('Name of user 2', name);
  expect(rows()).toEqual(['Crash on save (Bea)', 'Slow start (Ada)']);
  await click('Undo');
  expect(rows()).toEqual(['Crash on save (Bo)', 'Slow start (Ada)']);
  expect(button('Undo').disabled).toBe(true);
  await click('Redo');
  expect(rows()).toEqual(['Crash on save (Bea)', 'Slow start (Ada)']);
});

test('with no IndexedDB it says that nothing is saved, and reports that once', async () => {
  await click('Close');
  expect(all('output')[0].textContent).toBe('Not saved');
  expect(console.error.mock.calls.map(([error]) => error.message)).toEqual([
    expect.stringContaining('there is no IndexedDB'),
  ]);
});
