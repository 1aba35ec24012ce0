import { readFileSync } from 'node:fs';
import { legacy_createStore } from '@reduxjs/toolkit';
import { applyPatch, equals, invertPatch } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import { persistSetup, persistTransform } from 'hashwood/redux';
import { persistStorage } from 'hashwood/zustand';
import { persistReducer, persistStore } from 'redux-persist';
import { describe, expect, test, vi } from 'vitest';
import { persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { document, edit, state, UNREADABLE } from './declared-samples.js';
import { options } from './samples.js';

const fixture = (name) => readFileSync(`test/json/fixtures/51902c9/${name}.json`, 'utf8');
const savedPart = (loaded) => Object.fromEntries(Object.keys(state).map((n) => [n, loaded[n]]));

describe('what release 51902c9 stored', () => {
  test.each(['document', 'canonical'])('the %s text opens', (name) => {
    expect(equals(parse(fixture(name), options), document)).toBe(true);
  });

  test('the canonical text is still written', () => {
    expect(stringify(document, { ...options, canonical: true })).toBe(fixture('canonical'));
  });

  test('a patch applies, both ways', () => {
    const patch = parse(fixture('patch'));
    expect(equals(applyPatch(edit.before, patch), edit.after)).toBe(true);
    expect(equals(applyPatch(edit.after, invertPatch(patch)), edit.before)).toBe(true);
  });

  test('a Zustand store opens', () => {
    const onError = vi.fn();
    const texts = { getItem: () => fixture('zustand'), setItem() {}, removeItem() {} };
    const storage = persistStorage(() => texts, { ...options, onError });
    const loaded = createStore(
      persist(() => ({}), { name: 'app', version: 2, storage }),
    ).getState();
    expect(equals(loaded, { ...state, user: { name: 'x' } })).toBe(true);
    expect(onError).not.toHaveBeenCalled();
  });

  describe.each([
    ['persistTransform', (given) => ({ transforms: [persistTransform.with(given)] })],
    ['persistSetup', persistSetup],
  ])('a redux-persist store opens with %s', (_, configOf) => {
    async function reopen(name, initial) {
      let text = fixture(name);
      const storage = { getItem: async () => text, setItem: async (_key, next) => (text = next) };
      const onError = vi.fn();
      const config = { key: 'root', version: 2, storage, ...configOf({ ...options, onError }) };
      const store = legacy_createStore(persistReducer(config, (now) => ({ ...initial, ...now })));
      const persistor = await new Promise((resolve) => {
        const made = persistStore(store, null, () => resolve(made));
      });
      await persistor.flush();
      expect(equals(savedPart(store.getState()), state)).toBe(true);
      return { slices: JSON.parse(text), faults: onError.mock.calls.length };
    }

    test.each(['persist-transform', 'persist-setup'])('from %s', async (name) => {
      expect((await reopen(name, {})).faults).toBe(0);
    });

    test.each(['persist-transform-kept', 'persist-setup-kept'])('from %s', async (name) => {
      const { slices, faults } = await reopen(name, { lost: 0 });
      expect([parse(slices._persist).unreadable, faults]).toEqual([[['lost', UNREADABLE]], 1]);
    });
  });
});
