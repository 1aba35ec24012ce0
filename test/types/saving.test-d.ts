import { HashSet } from 'hashwood';
import { devToolsSerialize, persistSetup } from 'hashwood/redux';
import { persistStorage } from 'hashwood/zustand';
import { persistCombineReducers, persistReducer, type Storage } from 'redux-persist';
import { expectTypeOf, test } from 'vitest';
import { devtools, persist, type StateStorage } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

declare const texts: StateStorage;
declare const storage: Storage;

test('persistStorage and devToolsSerialize fit Zustand', () => {
  type State = { tags: HashSet<string>; clear: () => void };
  const store = createStore<State>()(
    devtools(
      persist((): State => ({ tags: HashSet.empty(), clear() {} }), {
        name: 'app',
        storage: persistStorage(() => texts, { onError: (error) => error.message }),
        partialize: ({ tags }) => ({ tags }),
      }),
      { serialize: devToolsSerialize },
    ),
  );
  expectTypeOf(store.getState().tags).toEqualTypeOf<HashSet<string>>();
});

test('persistSetup fits redux-persist', () => {
  const reducer = persistCombineReducers<{ tags: HashSet<string> }>(
    { key: 'root', storage, ...persistSetup({ mergeFields: true }) },
    { tags: (tags: HashSet<string> = HashSet.empty()) => tags },
  );
  expectTypeOf(reducer).returns.toHaveProperty('tags').toEqualTypeOf<HashSet<string>>();
  const inferred = persistReducer(
    { key: 'root', storage, ...persistSetup() },
    (state: { n: number } = { n: 0 }) => state,
  );
  expectTypeOf(inferred).returns.toHaveProperty('n').toEqualTypeOf<number>();
});
