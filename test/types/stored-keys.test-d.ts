import { test } from 'vitest';
import { changeOf } from '../../src/collections/common/change.js';
import type { SequenceEngine } from '../../src/collections/engines/engine.js';
import { scan } from '../../src/slots/cursor.js';
import { keyAt } from '../../src/slots/slots.js';
import type { BareKey, Same, Slots } from '../../src/slots/slots.js';
import { eitherKey } from '../../src/trie/diff.js';
import { unbox } from '../../src/trie/keys/box.js';
import type { Layout } from '../../src/trie/layout.js';
import { sameTries } from '../../src/trie/same.js';
import { transform } from '../../src/trie/transform.js';

declare const engine: SequenceEngine;
declare const state: unknown;
declare const layout: Layout;
declare const node: Slots;
declare const handOut: (key: BareKey) => void;

test("a cursor's key reaches a user's callback only through unbox", <K>() => {
  const visit = (key: K) => key;
  scan(engine.cursor(state), 1, (key) => visit(unbox(key)));
  // @ts-expect-error The key may be in a box.
  scan(engine.cursor(state), 1, (key) => visit(key));
});

test('so do the keys of a merge and of a diff', <K>() => {
  const resolve = (key: K) => key;
  engine.combine(state, state, { resolve: (_mine, _theirs, key) => resolve(unbox(key)) });
  // @ts-expect-error The key may be in a box.
  engine.combine(state, state, { resolve: (_mine, _theirs, key) => resolve(key) });
  engine.diff(state, state, (key, before, otherKey, after) => {
    changeOf<K, unknown>(unbox(eitherKey(otherKey, key)), before, after);
    // @ts-expect-error The key may be in a box.
    changeOf<K, unknown>(eitherKey(otherKey, key), before, after);
    // @ts-expect-error This side may lack the key.
    unbox(key);
  });
});

test('a bare key is neither a stored key nor a raw slot', () => {
  handOut(unbox(keyAt(node, 3)));
  handOut([1, 2]);
  // @ts-expect-error The key may be in a box.
  handOut(engine.keyAtIndex(state, 0));
  // @ts-expect-error So may a slot.
  handOut(node[3]);
  // @ts-expect-error It is out of its box already.
  unbox(unbox<BareKey>(keyAt(node, 3)));
});

test("a trie refuses an engine's callbacks as they are", () => {
  const revise = (_key: BareKey, value: unknown): unknown => value;
  const same: Same = Object.is;
  transform(layout, node, (key, value) => revise(unbox(key), value));
  // @ts-expect-error It would be shown boxes.
  transform(layout, node, revise);
  // @ts-expect-error It would compare boxes.
  sameTries(layout, node, node, same);
});
