import { expected } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { Edit } from './edit.js';
import { sameJson } from './json-view.js';
import { checkOperation } from './operation.js';
import type { Checked, Target } from './operation.js';

/**
 * Returns `state` with a JSON Patch (RFC 6902) applied, whole or not at all. Pointers go through plain
 * objects, arrays, Lists and string-keyed maps. The operations are checked, so they may be any parsed
 * body. Each step costs O(log n) in a collection; a native level is copied once for the whole patch.
 *
 * @throws PatchError, with the operation's position, if one is damaged, does not fit, or is a `test` that fails.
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
  const edit = new Edit(state);
  reportingAs('applyJsonPatch', () => {
    for (const operation of checked) apply(edit, operation);
  });
  return edit.root as T;
}

function apply(edit: Edit, operation: Checked): void {
  const { path } = operation;
  switch (operation.op) {
    case 'add':
      return edit.add(path, operation.value);
    case 'remove':
      edit.remove(path);
      return;
    case 'replace':
      return edit.replace(path, operation.value);
    case 'move':
      return move(edit, operation.from, path);
    case 'copy':
      return edit.add(path, edit.share(operation.from));
    case 'test':
      return test(edit.read(path), path, operation.value);
  }
}

function move(edit: Edit, from: Target, to: Target): void {
  const isWithin = from.steps.every((step, i) => step === to.steps[i]);
  if (!isWithin) edit.add(to, edit.remove(from));
  else if (to.steps.length > from.steps.length) throw to.misfit('a value cannot go inside itself');
  // It stays where it is, but has to be there.
  else edit.read(from);
}

function test(found: unknown, path: Target, value: unknown): void {
  if (!sameJson(found, value)) throw path.misfit(`${show(found)} is there, not ${show(value)},`);
}
