import type { KeyEdit } from '../../collections/internals.js';
import { expected } from '../../guards/arguments.js';
import { checkDepth, reportingAs } from '../../guards/limits.js';
import { metered } from '../../guards/repeats.js';
import { showPath } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { setField } from '../../kinds/fields.js';
import { freeingFirst } from '../../state/compare/versions.js';
import { Shape, shapeOf } from '../../state/containers/shapes.js';
import type { Json } from '../format.js';
import { arrayEdits } from './array-edits.js';
import { Form, formOf, memberEdits, membersOf, equalAsJson } from './json-view.js';
import type { JsonPatchOperation } from './operation.js';
import { pointerBelow } from './pointer.js';

const WHERE = 'toJsonPatch';

/**
 * Returns the JSON Patch (RFC 6902) that turns `toJS(before)` into `toJS(after)`. It skips whatever
 * the two share, and costs what `diff` does, except that a HashSet that changed is listed whole.
 *
 * @throws TypeError, with the path, if an operation would need a value or a key that JSON cannot hold.
 * @example
 * ```ts
 * const before = HashMap.from({ tags: List.of('a') });
 * const after = before.set('tags', List.of('a', 'b'));
 * toJsonPatch(before, after); // => [{ op: 'add', path: '/tags/1', value: 'b' }]
 * ```
 */
export function toJsonPatch(before: unknown, after: unknown): JsonPatchOperation[] {
  const writer = new PatchWriter();
  reportingAs(WHERE, () => writer.write(after, before));
  return writer.operations;
}

function isJsonLeaf(value: unknown): value is Json {
  const type = typeof value;
  return value === null || type === 'string' || type === 'boolean' || Number.isFinite(value);
}

class PatchWriter {
  readonly operations: JsonPatchOperation[] = [];
  readonly #path: (string | number)[] = [];
  #pointer = '';
  /** The edits that made a difference between two containers, for when the pair comes again. */
  readonly #known = new Map<unknown, Map<unknown, KeyEdit[]>>();

  /** Writes what changed at the current path. Either side may be ABSENT. */
  readonly write = metered(WHERE, (after: unknown, before: unknown): void => {
    if (Object.is(before, after)) return;
    const form = formOf(after);
    // The JSON text of `before` lacks a field that is undefined: it can be added, but not removed.
    const isUnwritten = before === undefined && typeof this.#path.at(-1) === 'string';
    if (after === ABSENT) {
      if (isUnwritten) throw this.#notJson('a JSON value', before);
      this.operations.push({ op: 'remove', path: this.#pointer });
    } else if (before === ABSENT || isUnwritten) this.#put('add', after);
    else if (form !== Form.Leaf && form === formOf(before))
      this.#writeChildren(before, after, form);
    else if (!equalAsJson(before, after)) this.#put('replace', after);
  });

  /** A copy that shares no object, even with itself, for other libraries patch in place. */
  readonly #copy: (value: unknown, _: void) => Json = metered(WHERE, (value: unknown): Json => {
    checkDepth(WHERE, this.#path.length, value);
    const form = formOf(value);
    if (form === Form.Leaf) {
      if (isJsonLeaf(value)) return value;
      throw this.#notJson('a JSON value', value);
    }
    if (form === Form.Array) {
      return Array.from(value as unknown[], (item, index) => this.#copyAt(index, item));
    }
    const record: Record<string, Json> = {};
    for (const [key, child] of membersOf(value)) {
      const name = this.#nameFor(key);
      setField(record, name, this.#copyAt(name, child));
    }
    return record;
  });

  #copyAt(step: string | number, child: unknown): Json {
    this.#path.push(step);
    const copy = this.#copy(child);
    this.#path.pop();
    return copy;
  }

  #notJson(what: string, got: unknown): TypeError {
    return expected(WHERE, `${what} at ${showPath(this.#path)}`, got);
  }

  #nameFor(key: unknown): string {
    if (typeof key !== 'string') throw this.#notJson('a string key', key);
    return key;
  }

  #put(op: 'add' | 'replace', value: unknown): void {
    this.operations.push({ op, path: this.#pointer, value: this.#copy(value) });
  }

  #writeChildren(a: unknown, b: unknown, form: Form): void {
    const known = this.#known.get(b) ?? new Map<unknown, KeyEdit[]>();
    const edits = known.get(a) ?? (form === Form.Array ? arrayEdits(a, b) : keyedEdits(a, b));
    const pointer = this.#pointer;
    const written: KeyEdit[] = [];
    for (const edit of edits) {
      const step = form === Form.Array ? (edit.key as number) : this.#nameFor(edit.key);
      const count = this.operations.length;
      this.#path.push(step);
      this.#pointer = pointerBelow(pointer, step);
      this.write(edit.after, edit.before);
      this.#path.pop();
      if (this.operations.length > count) written.push(edit);
    }
    this.#pointer = pointer;
    this.#known.set(b, known.set(a, written));
  }
}

function keyedEdits(a: unknown, b: unknown): KeyEdit[] {
  const edits = memberEdits(a, b);
  if (shapeOf(a) === Shape.BiMap) return freeingFirst(edits, equalAsJson);
  // A key that JSON cannot hold is no fault where nothing has changed.
  return edits.filter(
    ({ key, before, after }) => typeof key === 'string' || !equalAsJson(before, after),
  );
}
