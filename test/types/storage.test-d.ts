import { HashMap, HashSet } from 'hashwood';
import { autosave, type Saving, type SavingStatus } from 'hashwood/storage';
import type { Storage } from 'redux-persist';
import { expectTypeOf, test } from 'vitest';
import { shallowRef, watch } from 'vue';
import { create } from 'zustand';
import type { StateStorage } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

type State = { tags: HashSet<string>; theme: string };
const initial: State = { tags: HashSet.empty(), theme: 'light' };
const store = createStore(() => initial);

declare const zustandStorage: StateStorage;
declare const reduxStorage: Storage;

test("Zustand's store and its hook are stores", () => {
  const useStore = create(() => initial);
  expectTypeOf(autosave('app', store)).toEqualTypeOf<Saving>();
  expectTypeOf(autosave('app', useStore)).toEqualTypeOf<Saving>();
});

test('setState takes what getState gives', () => {
  const state = shallowRef(HashMap.empty<number, string>());
  autosave('app', {
    getState: () => state.value,
    setState: (next) => expectTypeOf(next).toEqualTypeOf<HashMap<number, string>>(),
    subscribe: (listener) => watch(state, listener),
  });
  // @ts-expect-error: the store takes another state
  autosave('app', { ...store, getState: () => 1, setState: (next: string) => next });
  // @ts-expect-error: `subscribe` gives nothing that ends it
  autosave('app', { ...store, subscribe() {} });
});

test('migrate names the old type, and gives some of the fields, now or later', () => {
  const migrate = (old: { labels: string[] }) => ({ tags: HashSet.from(old.labels) });
  autosave('app', store, { version: 1, migrate });
  autosave('app', store, { version: 1, migrate: async (old) => migrate(old) });
  // @ts-expect-error: an array is no HashSet
  autosave('app', store, { version: 1, migrate: () => ({ tags: ['bug'] }) });
});

test('the storages of other libraries fit', () => {
  autosave('app', store, { storage: zustandStorage });
  autosave('app', store, { storage: reduxStorage });
  // @ts-expect-error: a Map is no storage
  autosave('app', store, { storage: new Map<string, string>() });
});

test('the status is a closed set, and is read only', () => {
  const saving = autosave('app', store, {
    onStatus: (status) => expectTypeOf(status).toEqualTypeOf<SavingStatus>(),
    onError: (error) => expectTypeOf(error).toEqualTypeOf<Error>(),
  });
  expectTypeOf(saving.status).toEqualTypeOf<
    'loading' | 'saving' | 'saved' | 'failed' | 'outdated' | 'closed'
  >();
  // @ts-expect-error: only autosave sets it
  saving.status = 'saved';
});
