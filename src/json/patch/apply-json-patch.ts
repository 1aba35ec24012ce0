import { expected } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { Edit } from './edit.js';
import { equalAsJson } from './json-view.js';
import { checkOperation } from './operation.js';
import type { Checked, Target } from './operation.js';

/**
 * Returns `state` with a JSON Patch (RFC 6902) applied, whole or not at all. Pointers go through plain
 * objects, arrays, Lists and string-keyed maps. The operations are checked, so they may be any parsed
 * body. Each step costs O(log n) in a collection; a native level is copied once for the whole patch.
 *
 * @throws PatchError, with the operation's position, if one is damaged, does not fit, or is a `test` that fails.
 * @throws RangeError if it would nest the state too deeply, or its copies would multiply the state or the work.
 * @example
 * ```ts
 * const state = { tags: List.of('a') };
 * applyJsonPatch(state, [{ op: 'add', path: '/tags/-', value: 'b' }]); // => { tags: List.of('a', 'b') }
 * ```
 */
export function applyJsonPatch<T>(state: T, operations: unknown): T {
  if (!Array.isArray(operations)) {
    throw expected('applyJsonPatch', 'an array of operations', operations);
  }
  const checked = Array.from(operations, checkOperation);
  const edit = new Edit(state, checked.length);
  reportingAs('applyJsonPatch', () => {
    for (const operation of checked) apply(edit, operation);
  });
  return edit.finish() as T;
}

function apply(edit: Edit, operation: Checked): void {
  const { path } = operation;
  switch (operation.op) {
    case 'add':
      return edit.add(path, operation.value);
    case 'remove':
      return edit.remove(path);
    case 'replace':
      return edit.replace(path, operation.value);
    case 'move':
      return edit.move(operation.from, path);
    case 'copy':
      return edit.copy(operation.from, path);
    case 'test':
      return test(edit.read(path), path, operation.value);
  }
}

function test(found: unknown, path: Target, value: unknown): void {
  if (!equalAsJson(found, value)) throw path.misfit(`${show(found)} is there, not ${show(value)},`);
}
