/** Between what Zustand saves and its text. A fault in one field of the state costs no other. */
import { checkHoles, Holes } from '../../guards/holes.js';
import { bounded } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { decode, parse, stringify } from '../../json/document.js';
import { isDocument, VERSION } from '../../json/format.js';
import type { JsonOptions } from '../../json/format.js';
import { hasOwnField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';
import type { Report } from '../saving/faults.js';

export interface Saved {
  state: unknown;
  version?: number;
}

/** Reads a document, or the plain JSON of `createJSONStorage`. */
export function readSaved(text: string, options: JsonOptions | undefined): Saved {
  const tree: unknown = JSON.parse(text.replace(/^\ufeff/, ''));
  const saved = isDocument(tree) ? parse(text, options) : tree;
  if (isObject(saved) && ('state' in saved || 'version' in saved)) return saved as Saved;
  throw new TypeError(`expected { state, version }, got ${show(saved, 4)}`);
}

/** The fields that can be read from text that cannot be read whole, or null if none can be found. */
export function salvageSaved(text: string, options: JsonOptions | undefined): Saved | null {
  const tree = attempt((): unknown => JSON.parse(text))[0];
  if (!isDocument(tree) || tree.hashwood !== VERSION || !isObject(tree.value)) return null;
  const { state, version } = tree.value as Saved;
  const nodes = fieldNodes(state);
  if (!nodes) return null;
  const fields = nodes.flatMap(([name, value]) =>
    attempt(() => [name, decode({ hashwood: VERSION, value }, options)] as const),
  );
  return { state: Object.fromEntries(fields), version };
}

/** The fields of an encoded plain object, each still encoded, or undefined for any other node. */
function fieldNodes(node: unknown): [name: string, node: unknown][] | undefined {
  if (kindOf(node) !== Kind.Record) return undefined;
  const { $Object: pairs } = node as Fields;
  if (Array.isArray(pairs)) return pairs.filter(isNamedPair);
  const fields = Object.entries(node as Fields);
  return fields.some(([name]) => name.startsWith('$')) ? undefined : fields;
}

function isNamedPair(pair: unknown): pair is [string, unknown] {
  return Array.isArray(pair) && pair.length === 2 && typeof pair[0] === 'string';
}

/** A list of the result, which is empty if `run` throws. */
export function attempt<T>(run: () => T): T[] {
  try {
    return [run()];
  } catch {
    return [];
  }
}

/** Writes the state without its actions. A field that cannot be carried is taken from `lastText`. */
export function writeSaved(
  saved: Saved,
  lastText: string | undefined,
  options: JsonOptions | undefined,
  report: Report,
): string {
  const write = (state: unknown): string =>
    stringify({ ...saved, state: withoutActions(state, options) }, options);
  try {
    return write(saved.state);
  } catch (error) {
    if (kindOf(saved.state) !== Kind.Record) throw error;
  }
  const last = lastText === undefined ? undefined : lastState(lastText, options);
  const fields = Object.entries(saved.state as Fields).flatMap(([name, value]) => {
    try {
      write({ [name]: value });
      return [[name, value]];
    } catch (cause) {
      report(`cannot save the field ${show(name)}, which keeps its last good value`, cause);
      return isObject(last) && hasOwnField(last, name) ? [[name, (last as Fields)[name]]] : [];
    }
  });
  return write(Object.fromEntries(fields));
}

function lastState(text: string, options: JsonOptions | undefined): unknown {
  return (attempt(() => readSaved(text, options))[0] ?? salvageSaved(text, options))?.state;
}

/** Stands for an action, or for an object that holds nothing else. */
const ACTIONS = {};

function isCustom(value: unknown, options: JsonOptions | undefined): boolean {
  return Object.values(options?.types ?? {}).some((type) => type.is(value));
}

/**
 * Makes a function that leaves out the functions in plain objects, and gives a value without any as it
 * is. An object of nothing else goes too, since an empty one would be loaded over the store's own.
 */
function actionStripper(options: JsonOptions | undefined): (value: unknown) => unknown {
  const strip: (value: unknown) => unknown = bounded('stringify', (value: unknown): unknown => {
    if (typeof value === 'function') return isCustom(value, options) ? value : ACTIONS;
    if (kindOf(value) !== Kind.Record || isCustom(value, options)) return value;
    const fields = Object.entries(value as Fields);
    const stripped = fields.map(([name, part]) => [name, strip(part)]);
    if (stripped.every(([, part], i) => Object.is(part, fields[i]![1]))) return value;
    const kept = stripped.filter(([, part]) => part !== ACTIONS);
    return kept.length ? Object.fromEntries(kept) : ACTIONS;
  });
  return strip;
}

function withoutActions(state: unknown, options: JsonOptions | undefined): unknown {
  const data = actionStripper(options)(state);
  return data === ACTIONS ? {} : data;
}

/** The fields that are saved, but without an action that they hold. A shallow merge loses that action. */
export function fieldsWithActions(state: unknown, options: JsonOptions | undefined): string[] {
  if (kindOf(state) !== Kind.Record || isCustom(state, options)) return [];
  const strip = actionStripper(options);
  const fields = Object.entries(state as Fields).filter(([, field]) => {
    const data = strip(field);
    return data !== ACTIONS && !Object.is(data, field);
  });
  return fields.map(([name]) => name);
}

/** Comes before the number of an object whose contents are listed. */
const OPENED = {};

/**
 * Lists the parts of what would be saved, so that states with identical lists have one text. It looks
 * inside whatever can be changed in place, except for a collection's contents, and inside each only once.
 */
export function outlineOf(saved: Saved, options: JsonOptions | undefined): unknown[] {
  const root = { ...saved, state: withoutActions(saved.state, options) };
  const numbers = new Map<object, number>([[root, 0]]);
  const parts: unknown[] = [];
  // The loop also reaches the objects that it adds.
  for (const holder of numbers.keys()) {
    const kind = kindOf(holder);
    const contents = isCustom(holder, options) ? undefined : contentsOf(holder, kind);
    // What cannot be looked into is taken to have changed.
    parts.push(kind, contents?.length ?? Symbol());
    for (const part of contents ?? []) {
      if (!canChange(part)) {
        parts.push(part);
        continue;
      }
      if (!numbers.has(part)) numbers.set(part, numbers.size);
      parts.push(OPENED, numbers.get(part));
    }
  }
  return parts;
}

function canChange(value: unknown): value is object {
  const kind = kindOf(value);
  return isObject(value) && kind !== Kind.Collection && kind !== Kind.Declared;
}

function contentsOf(value: object, kind: Kind): unknown[] | undefined {
  if (kind === Kind.Array) {
    checkHoles(value as unknown[], Holes.Listed);
    return value as unknown[];
  }
  if (kind === Kind.Record) return Object.entries(value).flat();
  if (kind === Kind.Date) return [(value as Date).getTime()];
  if (kind === Kind.Set) return [...(value as Set<unknown>)];
  if (kind === Kind.Map) return [...(value as Map<unknown, unknown>)].flat();
  return undefined;
}
