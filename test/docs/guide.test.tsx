// @vitest-environment happy-dom
import { act, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, expect, test } from 'vitest';
import { examplesIn, GUIDE, moduleFor } from './examples.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const { App } = await import(moduleFor(examplesIn(GUIDE)[0]));

let root;

async function reload() {
  await act(() => root?.unmount());
  document.body.replaceChildren(document.createElement('div'));
  root = createRoot(document.body.firstChild);
  await act(async () =>
    root.render(
      <StrictMode>
        <App />
      </StrictMode>,
    ),
  );
}

afterEach(async () => {
  await act(() => root.unmount());
  root = undefined;
  localStorage.clear();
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
  await reload();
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
  await reload();
  for (const name of ['B', 'Be', 'Bea']) await type('Name of user 2', name);
  expect(rows()).toEqual(['Crash on save (Bea)', 'Slow start (Ada)']);
  await click('Undo');
  expect(rows()).toEqual(['Crash on save (Bo)', 'Slow start (Ada)']);
  expect(button('Undo').disabled).toBe(true);
  await click('Redo');
  expect(rows()).toEqual(['Crash on save (Bea)', 'Slow start (Ada)']);
});

test('its state survives a reload, and its search does not', async () => {
  await reload();
  await click('Close');
  await type('Name of user 1', 'Grace');
  await type('Search', 'Crash');
  await reload();
  expect(rows()).toEqual(['Slow start (Grace)']);
});

test('it saves nothing over damaged text', async () => {
  localStorage.setItem('issues', '{"hashwood":1,"val');
  await expect(reload()).rejects.toThrow(/^parse: /);
  expect(localStorage.getItem('issues')).toBe('{"hashwood":1,"val');
});
