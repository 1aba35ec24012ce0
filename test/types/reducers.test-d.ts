import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query';
import { mergeChanges, reconcile } from 'hashwood';
import type {
  BiMap,
  ChainMap,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  SortedMap,
} from 'hashwood';
import {
  castDraft,
  optimistic,
  optimisticOf,
  produce,
  snapshot,
  type Draft,
} from 'hashwood/reducers';
import { useReducer } from 'react';
import { expectTypeOf, test } from 'vitest';
import { createStore } from 'zustand/vanilla';

interface Issue {
  readonly title: string;
  readonly tags: readonly string[];
}
type Writable = { title: string; tags: string[] };
type Key = readonly [org: string, number: number];
type Issues = HashMap<Key, Issue>;
interface State {
  readonly issues: Issues;
  readonly form: Issue;
  readonly log: List<Issue>;
  readonly selected: HashSet<Key>;
}
type Rename = { key: Key; title: string };

declare const state: State;
declare const issue: Issue;
declare const key: Key;

test('a draft has no readonly, except in keys', () => {
  expectTypeOf<Draft<Issues>>().toEqualTypeOf<HashMap<Key, Writable>>();
  expectTypeOf<Draft<OrderedMap<Key, Issue>>>().toEqualTypeOf<OrderedMap<Key, Writable>>();
  expectTypeOf<Draft<SortedMap<Key, Issue>>>().toEqualTypeOf<SortedMap<Key, Writable>>();
  expectTypeOf<Draft<ChainMap<Key, Issue>>>().toEqualTypeOf<ChainMap<Key, Writable>>();
  expectTypeOf<Draft<List<Issue>>>().toEqualTypeOf<List<Writable>>();
  expectTypeOf<Draft<ReadonlyMap<Key, Issue>>>().toEqualTypeOf<Map<Key, Writable>>();
  expectTypeOf<Draft<ReadonlySet<Key>>>().toEqualTypeOf<Set<Key>>();
  expectTypeOf<Draft<HashSet<Key>>>().toEqualTypeOf<HashSet<Key>>();
  expectTypeOf<Draft<BiMap<Key, Issue>>>().toEqualTypeOf<BiMap<Key, Issue>>();
  expectTypeOf<Draft<MultiMap<Key, Issue>>>().toEqualTypeOf<MultiMap<Key, Issue>>();
});

test('produce gives the type of its base', () => {
  const next = produce(state, (draft) => {
    draft.issues.get(key)!.tags.push('bug');
    draft.log = draft.log.filter((row) => row.title !== '').push(draft.form);
    expectTypeOf(snapshot(draft.form).title).toEqualTypeOf<string>();
    // @ts-expect-error A title is a string.
    draft.form.title = 1;
  });
  expectTypeOf(next).toEqualTypeOf<State>();
  produce(state, (draft) => draft.selected.add(key));
  produce(state, () => state);
  // @ts-expect-error A number is no next state.
  produce(state, (draft) => draft.form.tags.push('bug'));
});

test('a payload may have readonly fields, but a readonly array needs a copy', () => {
  const payload: Readonly<Writable> = { ...issue, tags: [...issue.tags] };
  produce(state, (draft) => {
    draft.issues.set(key, payload);
    // @ts-expect-error The draft's tags can be pushed to.
    draft.log.push(issue);
  });
});

test('an async recipe is refused', () => {
  // @ts-expect-error It is async.
  produce(state, async () => {});
  // @ts-expect-error It is async.
  produce<State>(async () => {});
  // @ts-expect-error It is async.
  produce(async (_draft: Draft<State>) => {});
});

test('a reducer takes its types from an annotated recipe', () => {
  const reducer = produce((draft: Draft<State>, title: string) => {
    draft.form.title = title;
  });
  expectTypeOf(reducer(state, 'Crash')).toEqualTypeOf<State>();
  // @ts-expect-error An issue is not the state.
  reducer(issue, 'Crash');
  // @ts-expect-error A title is a string.
  reducer(state, 1);
});

test('createSlice infers the state and the action', () => {
  const { actions } = createSlice({
    name: 'tracker',
    initialState: state,
    reducers: {
      renamed: produce((draft, { payload }: PayloadAction<Rename>) => {
        expectTypeOf(draft.form).toEqualTypeOf<Writable>();
        draft.issues.get(payload.key)!.title = payload.title;
      }),
      submitted: produce((draft) => {
        draft.issues.set(key, draft.form);
      }),
      cleared: (current) => produce(current, (draft) => draft.log.clear()),
    },
  });
  expectTypeOf(actions.renamed).parameters.toEqualTypeOf<[Rename]>();
  expectTypeOf(actions.submitted().payload).toEqualTypeOf<undefined>();

  createSlice({
    name: 'issues',
    initialState: state.issues,
    reducers: {
      removed: produce((draft, action: PayloadAction<Key>) => draft.delete(action.payload)),
    },
    extraReducers: (builder) =>
      builder.addCase(
        actions.renamed,
        produce((draft, action) => {
          expectTypeOf(action.payload).toEqualTypeOf<Rename>();
          draft.get(action.payload.key)!.title = action.payload.title;
        }),
      ),
  });
});

test('RTK Query infers the result', () => {
  const { util } = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      state: build.query<State, void>({
        queryFn: () => ({ data: state }),
        merge: (cached, fetched) => ({
          ...fetched,
          issues: reconcile(cached.issues, fetched.issues),
        }),
      }),
    }),
  });
  util.updateQueryData(
    'state',
    undefined,
    produce((draft) => {
      expectTypeOf(draft.issues.get(key)).toEqualTypeOf<Writable | undefined>();
      draft.issues.get(key)!.title = draft.form.title;
    }),
  );
  util.updateQueryData('state', undefined, (now) => ({
    ...state,
    issues: mergeChanges(state.issues, now.issues, state.issues, { conflicts: 'ours' }),
  }));
});

test("Zustand's set infers the state", () => {
  createStore<State & { rename(title: string): void }>()((set) => ({
    ...state,
    rename: (title) =>
      set(
        produce((draft) => {
          expectTypeOf(draft.form).toEqualTypeOf<Writable>();
          draft.issues.get(key)!.title = title;
        }),
      ),
  }));
});

test('useReducer infers the state and the action', () => {
  const [current, dispatch] = useReducer(
    produce((draft, action: Rename) => {
      draft.issues.get(action.key)!.title = action.title;
    }),
    state,
  );
  expectTypeOf(current).toEqualTypeOf<State>();
  expectTypeOf(dispatch).parameters.toEqualTypeOf<[Rename]>();
});

test('castDraft lets generic code and readonly data into a draft', () => {
  const put = <K, V>(map: HashMap<K, V>, key: K, value: V): HashMap<K, V> =>
    produce(map, (draft) => {
      draft.set(key, castDraft(value));
    });
  expectTypeOf(put).returns.toEqualTypeOf<HashMap<unknown, unknown>>();

  const append = <T>(state: { items: List<T>; last: T }, item: T) =>
    produce(state, (draft) => {
      draft.items.push(castDraft(item));
      draft.last = castDraft(item);
    });
  expectTypeOf(append<number>).returns.toEqualTypeOf<{ items: List<number>; last: number }>();
  expectTypeOf(castDraft(['a'] as readonly string[])).toEqualTypeOf<string[]>();
});

test('optimistic takes a reducer of produce whose types are named', () => {
  const rename = produce<State, [Rename]>((draft, action) => {
    draft.issues.get(action.key)!.title = action.title;
  });
  const reducer = optimistic(rename, {
    request: (action) => ({ requestId: action.key, requestStatus: 'pending' }),
  });
  expectTypeOf(reducer(optimisticOf(state), { key, title: 'a' }).current).toEqualTypeOf<State>();
});
