/** What an operation of JSON Patch (RFC 6902) is, and how one that arrives is checked. */
import { show } from '../../guards/show.js';
import { isObject } from '../../kinds/kinds.js';
import { PatchError } from '../../state/patches/patch.js';
import type { Json } from '../format.js';
import { stepsOf } from './pointer.js';

/**
 * One operation of a JSON Patch (RFC 6902). `path` and `from` are JSON Pointers.
 *
 * @example
 * ```ts
 * const operation: JsonPatchOperation = { op: 'move', from: '/draft', path: '/sent' };
 * applyJsonPatch({ draft: 'Hello' }, [operation]); // => { sent: 'Hello' }
 * ```
 */
export type JsonPatchOperation =
  | { op: 'add'; path: string; value: Json }
  | { op: 'remove'; path: string }
  | { op: 'replace'; path: string; value: Json }
  | { op: 'move'; from: string; path: string }
  | { op: 'copy'; from: string; path: string }
  | { op: 'test'; path: string; value: Json };

/** Where an operation reads or writes. */
export interface Target {
  readonly steps: readonly string[];
  /** The error for an operation that does not fit here. */
  misfit(reason: string): PatchError;
}

/** An operation whose form is right. */
export type Checked =
  | { op: 'add' | 'replace' | 'test'; path: Target; value: unknown }
  | { op: 'remove'; path: Target }
  | { op: 'move' | 'copy'; path: Target; from: Target };

/** Checks the form of the operation at `position`. As the RFC asks, fields that it does not use are ignored. */
export function checkOperation(operation: unknown, position: number): Checked {
  const failure = (problem: string, steps: readonly string[] = []): PatchError =>
    new PatchError(`applyJsonPatch: operation ${position} ${problem}`, steps);
  if (!isObject(operation)) throw failure(`is ${show(operation)}, not an object,`);
  const fields = operation as Record<string, unknown>;
  const { op, value } = fields;
  const targetIn = (field: string): Target => {
    const steps = stepsOf(fields[field]);
    if (!steps) throw failure(`needs a JSON Pointer as its ${field}, not ${show(fields[field])},`);
    return { steps, misfit: (reason) => failure(`cannot ${op as string}, for ${reason}`, steps) };
  };

  const path = targetIn('path');
  switch (op) {
    case 'remove':
      return { op, path };
    case 'move':
    case 'copy':
      return { op, path, from: targetIn('from') };
    case 'add':
    case 'replace':
    case 'test':
      if (value === undefined) throw path.misfit('it has no value');
      return { op, path, value };
    default:
      throw failure(`has the unknown op ${show(op)}`, path.steps);
  }
}
