import { applyPatch, compare } from 'fast-json-patch';
import type { Operation } from 'fast-json-patch';
import { HashMap, List } from 'hashwood';
import { applyJsonPatch, toJsonPatch } from 'hashwood/json';
import type { Json, JsonPatchOperation } from 'hashwood/json';
import { expectTypeOf, test } from 'vitest';

const state = { users: HashMap.from({ ada: List.of(1) }) };

test('operations pass to and from fast-json-patch', () => {
  expectTypeOf(toJsonPatch(state, state)).toExtend<Operation[]>();
  applyPatch({}, toJsonPatch(state, state));
  expectTypeOf(applyJsonPatch(state, compare({}, {}))).toEqualTypeOf<typeof state>();
});

test('a parsed body needs no cast', () => {
  const body: unknown = JSON.parse('[]');
  expectTypeOf(applyJsonPatch(state, body)).toEqualTypeOf<typeof state>();
  expectTypeOf(toJsonPatch(state, state)).toExtend<Json>();
});

test('an operation has the fields of its op', () => {
  expectTypeOf<{ op: 'copy'; from: ''; path: '' }>().toExtend<JsonPatchOperation>();
  expectTypeOf<{ op: 'copy'; path: '' }>().not.toExtend<JsonPatchOperation>();
  expectTypeOf<{ op: 'add'; path: '' }>().not.toExtend<JsonPatchOperation>();
});
