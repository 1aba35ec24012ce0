import { show } from '../../guards/show.js';
import { containers } from '../../json/containers.js';
import { decode, encode } from '../../json/document.js';
import { VERSION } from '../../json/format.js';
import type { JsonOptions } from '../../json/format.js';
import { leafReader } from '../../json/read-leaves.js';
import { setField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isPlainData } from '../../kinds/groups.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';

/**
 * The type of {@link devToolsSerialize}.
 *
 * @example
 * ```ts
 * const serialize: DevToolsSerialize = devToolsSerialize.with({ named: {} });
 * serialize.options; // => true
 * ```
 */
export interface DevToolsSerialize {
  /** Lets the DevTools carry `undefined`, NaN and Dates outside collections. */
  readonly options: true;
  /** The extension calls `reviver` on an imported session only if this is set. Nothing reads it. */
  readonly immutable?: object | undefined;
  /** Turns a collection into labelled data. */
  readonly replacer: (key: string, value: unknown) => unknown;
  /** Turns labelled data back. */
  readonly reviver: (key: string, value: unknown) => unknown;
  /** The same, for state that needs `types` or `named`. */
  with(options: JsonOptions): DevToolsSerialize;
}

const NOT_CARRIED = 'not serializable';

/**
 * Of labelled data, the monitor sends back only the label, `__serializedRef__` and `data`, with an
 * array there spread into an object. So all that is needed to revive a value lies in those.
 */
function labelled(value: unknown, options: JsonOptions | undefined): Fields {
  const { hashwood, value: node } = encode(value, options);
  const [tag, data] = Object.entries(node as Fields)[0]!;
  if (tag === '$custom') return { __serializedType__: 'custom', data: node, hashwood };
  const { rule } = node as Fields;
  const named = rule === undefined ? undefined : { rule, __serializedRef__: rule };
  return { __serializedType__: tag.slice(1), data, hashwood, ...named };
}

/** The document behind labelled data, from the page or the monitor, unless the label is another's. */
function documentIn(value: Fields): object | undefined {
  const { __serializedType__: type, __serializedRef__: rule, data, hashwood, ...rest } = value;
  const tag = `$${String(type)}`;
  if (tag === '$custom' && isObject(data) && tag in data && !('type' in rest)) {
    return { hashwood: hashwood ?? VERSION, value: data };
  }
  if (hashwood !== undefined) return { hashwood, value: { [tag]: data, ...rest } };
  const known = containers.has(tag) || tag === '$ChainMap' || leafReader(tag);
  if (!known || !isSpreadArray(data)) return undefined;
  const named = rule === undefined ? undefined : { rule };
  return { hashwood: VERSION, value: { [tag]: Object.values(data), ...named } };
}

function isSpreadArray(data: unknown): data is Fields {
  return kindOf(data) === Kind.Record && Object.keys(data as Fields).every((n, i) => n === `${i}`);
}

/** Readers for the marks that the DevTools write, by their first letter. */
const markReaders: Record<string, (rest: string) => unknown> = {
  d: (time) => new Date(Number(time)),
  e: (message) => new Error(message),
  i: () => Infinity,
  n: () => NaN,
  u: () => undefined,
  y: () => -Infinity,
};

/**
 * Zustand parses with JSON alone, which leaves the DevTools' marks in place. They are read from their
 * holder because a reviver cannot give `undefined`. What cannot come back, such as an action, is left
 * out, so that the store keeps the one it has.
 */
function restoreMarks(holder: Fields): void {
  for (const [name, part] of Object.entries(holder)) {
    if (kindOf(part) !== Kind.Record) continue;
    const { $jsan: mark, __serializedType__: type } = part as Fields;
    const text = typeof mark === 'string' ? mark : '';
    const read = markReaders[text.charAt(0)];
    if (read) setField(holder, name, read(text.slice(1)));
    else if (text.startsWith('f') || type === NOT_CARRIED) Reflect.deleteProperty(holder, name);
  }
}

function serializer(options?: JsonOptions): DevToolsSerialize {
  return {
    options: true,
    immutable: {},
    // A collection is encoded whole: the DevTools could not undo their own marks inside one.
    replacer(_key, value) {
      const kind = kindOf(value);
      const needsNoLabel = kind === Kind.Date || (isPlainData(kind) && kind !== Kind.BigInt);
      if (needsNoLabel) return value;
      try {
        return labelled(value, options);
      } catch (error) {
        // An exception here would cut the DevTools off from the store.
        if (kind !== Kind.Collection) return value;
        const data = { error: String(error), contents: show(value, 1000) };
        return { __serializedType__: NOT_CARRIED, data };
      }
    },
    reviver(_key, value) {
      if (!isObject(value)) return value;
      const document = '__serializedType__' in value && documentIn(value);
      if (document) return decode(document, options);
      restoreMarks(value as Fields);
      return value;
    },
    with: serializer,
  };
}

/**
 * The `serialize` option of Redux DevTools: collections show as labelled entries, and come back from
 * an exported session and from time travel. O(size of the state) each time that the DevTools ask.
 *
 * @example
 * ```ts
 * devToolsSerialize.replacer('tags', List.of('a')); // => { __serializedType__: 'List', data: ['a'], hashwood: 1 }
 * ```
 */
export const devToolsSerialize: DevToolsSerialize = /* @__PURE__ */ serializer();
