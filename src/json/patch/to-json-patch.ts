import type { KeyEdit } from '../../collections/internals.js';
import { expected } from '../../guards/arguments.js';
import { checkDepth, reportingAs } from '../../guards/limits.js';
import { metered } from '../../guards/repeats.js';
import { showPath } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { setField } from '../../kinds/fields.js';
import { Level, levelOf } from '../../state/levels/levels.js';
import type { Json } from '../format.js';
import { Form, formOf, memberEdits, membersOf, sameJson } from './json-view.js';
import type { JsonPatchOperation } from './operation.js';
import { pointerTo } from './pointer.js';
import { stretchesBetween } from './stretches.js';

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
  reportingAs(WHERE, () => writer.compare(after, before));
  return writer.operations;
}

function isJsonLeaf(value: unknown): value is Json {
  const type = typeof value;
  return value === null || type === 'string' || type === 'boolean' || Number.isFinite(value);
}

class PatchWriter {
  readonly operations: JsonPatchOperation[] = [];
  readonly #path: (string | number)[] = [];

  /** Writes what changed at the current path. */
  readonly compare = metered(WHERE, (after: unknown, before: unknown): void => {
    if (before === after) return;
    const form = formOf(after);
    if (form !== Form.Leaf && form === formOf(before)) {
      if (form === Form.Array) this.#compareItems(before, after);
      else this.#compareMembers(before, after);
    } else if (!sameJson(before, after)) this.#put('replace', after);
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
    this.operations.push({ op, path: pointerTo(this.#path), value: this.#copy(value) });
  }

  /** Writes what changed at `step`. Either side may be ABSENT. */
  #change(step: string | number, before: unknown, after: unknown): void {
    this.#path.push(step);
    // The JSON text of `before` lacks a field that is undefined: it can be added, but not removed.
    const isUnwritten = before === undefined && typeof step === 'string';
    if (after === ABSENT) {
      if (isUnwritten) throw this.#notJson('a JSON value', before);
      this.operations.push({ op: 'remove', path: pointerTo(this.#path) });
    } else if (before === ABSENT || isUnwritten) this.#put('add', after);
    else this.compare(after, before);
    this.#path.pop();
  }

  #compareMembers(a: unknown, b: unknown): void {
    const edits = memberEdits(a, b);
    for (const { key, before, after } of levelOf(a) === Level.BiMap ? freeingFirst(edits) : edits) {
      if (Object.is(before, after)) continue;
      // As anywhere else, what JSON cannot hold is no fault where it has not changed.
      if (typeof key !== 'string' && sameJson(before, after)) continue;
      this.#change(this.#nameFor(key), before, after);
    }
  }

  #compareItems(a: unknown, b: unknown): void {
    for (const { start, removed, added } of stretchesBetween(a, b)) {
      for (let i = 0; i < added.length; i++) {
        this.#change(start + i, i < removed.length ? removed[i] : ABSENT, added[i]);
      }
      // From the back, which an array sheds without shifting the rest.
      for (let i = removed.length - 1; i >= added.length; i--) {
        this.#change(start + i, removed[i], ABSENT);
      }
    }
  }
}

/** Frees every value before any is taken, so that the patch applies to a BiMap too. */
function freeingFirst(edits: KeyEdit[]): KeyEdit[] {
  const changes = edits.filter(({ before, after }) => !sameJson(before, after));
  return [
    ...changes.map((edit) => ({ ...edit, after: ABSENT })),
    ...changes.map((edit) => ({ ...edit, before: ABSENT })),
  ];
}
