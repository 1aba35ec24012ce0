import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { HashMap, OrderedMap, SortedMap } from 'hashwood';
import { entityAdapter, produce, type Draft, type EntityAdapter } from 'hashwood/reducers';
import type { Draft as ImmerDraft } from 'immer';
import { expectTypeOf, test } from 'vitest';

interface Issue {
  readonly id: string;
  readonly org: string;
  readonly number: number;
  readonly labels: readonly string[];
}

declare const issue: Issue;
const byId = entityAdapter<Issue>();
const byPair = entityAdapter((e: Issue) => [e.org, e.number]);
const hashed = HashMap.empty<string, Issue>();
const ordered = OrderedMap.empty<[string, number], Issue>();
const sorted = SortedMap.empty<readonly [string, number], Issue>();

test('the key is inferred, and a writer returns the type of its map', () => {
  expectTypeOf(byId).toEqualTypeOf<EntityAdapter<Issue, string>>();
  expectTypeOf(byId.addOne(hashed, issue)).toEqualTypeOf<typeof hashed>();
  expectTypeOf(byId.setAll(hashed, { a: issue })).toEqualTypeOf<typeof hashed>();
  expectTypeOf(byPair.upsertMany(ordered, [issue] as const)).toEqualTypeOf<typeof ordered>();
  expectTypeOf(byPair.removeOne(ordered, ['acme', 7] as const)).toEqualTypeOf<typeof ordered>();
  expectTypeOf(byPair.removeMany(sorted, [['acme', 7]])).toEqualTypeOf<typeof sorted>();
  expectTypeOf(byPair.removeAll(sorted)).toEqualTypeOf<typeof sorted>();
  byPair.updateMany(ordered, [{ id: ['acme', 7], changes: { labels: [] } }]);
  entityAdapter<Issue>((e) => [e.org, e.number]).setOne(ordered, issue);
  const byRecord = entityAdapter(({ org, number }: Issue) => ({ org, number }));
  byRecord.removeOne(HashMap.empty<{ org: string; number: number }, Issue>(), issue);
});

test('mistakes do not compile', () => {
  // @ts-expect-error: without an id, there must be a keyOf
  entityAdapter<{ name: string }>();
  // @ts-expect-error: the map has other keys
  byId.addOne(ordered, issue);
  // @ts-expect-error: the map has other values
  byId.addOne(HashMap.empty<string, number>(), issue);
  // @ts-expect-error: a native Map
  byId.addOne(new Map<string, Issue>(), issue);
  // @ts-expect-error: the toolkit's state
  byId.addOne({ ids: [], entities: {} }, issue);
  // @ts-expect-error: an action
  byId.addOne(hashed, { type: 'added', payload: issue });
  // @ts-expect-error: no such field
  byId.updateOne(hashed, { id: 'a', changes: { title: '' } });
  // @ts-expect-error: the parts are swapped
  byPair.removeOne(ordered, [7, 'acme']);
  // @ts-expect-error: one key, and not a list of them
  byId.removeMany(hashed, 'a');
});

test('the writers take drafts of a map', () => {
  const ours = (map: Draft<typeof ordered>) => byPair.addOne(map, issue);
  const immers = (map: ImmerDraft<typeof ordered>) => byPair.addOne(map, issue);
  expectTypeOf(ours).returns.toEqualTypeOf<Draft<typeof ordered>>();
  expectTypeOf(immers).returns.toEqualTypeOf<ImmerDraft<typeof ordered>>();
  produce({ hashed, sorted }, (draft) => {
    byId.setAll(draft.hashed, draft.sorted.values());
    draft.sorted = byPair.setOne(draft.sorted, issue);
  });
  createSlice({
    name: 'issues',
    initialState: { hashed, ordered },
    reducers: {
      loaded(state, action: PayloadAction<Issue[]>) {
        state.hashed = byId.setAll(state.hashed, action.payload);
        state.ordered = byPair.upsertMany(state.ordered, action.payload);
      },
    },
  });
});
