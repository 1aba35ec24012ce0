import { decode, encode } from '../../json/document.js';
import type { JsonOptions } from '../../json/format.js';
import { isObject, Kind, kindOf } from '../../value/kinds.js';
import type { Fields } from '../../value/kinds.js';
import { show } from '../../value/show.js';

/**
 * The type of {@link devToolsSerialize}. Types only, at no cost.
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
  /** Turns a collection into labelled data. */
  readonly replacer: (key: string, value: unknown) => unknown;
  /** Turns labelled data back. */
  readonly reviver: (key: string, value: unknown) => unknown;
  /** The same, for state that needs `types` or `named`. */
  with(options: JsonOptions): DevToolsSerialize;
}

function serializer(options?: JsonOptions): DevToolsSerialize {
  return {
    options: true,
    // A collection is encoded whole: the DevTools could not undo their own marks inside one.
    replacer(_key, value) {
      const kind = kindOf(value);
      if (kind < Kind.RegExp && kind !== Kind.BigInt) return value;
      try {
        const { hashwood, value: node } = encode(value, options);
        const [[tag, data], ...rest] = Object.entries(node as Fields) as [[string, unknown]];
        return { __serializedType__: tag.slice(1), data, hashwood, ...Object.fromEntries(rest) };
      } catch (error) {
        // An exception here would cut the DevTools off from the store.
        if (kind !== Kind.Collection) return value;
        const data = { error: String(error), contents: show(value, 1000) };
        return { __serializedType__: 'not serializable', data };
      }
    },
    reviver(_key, value) {
      if (!isObject(value) || !('__serializedType__' in value && 'hashwood' in value)) return value;
      const { __serializedType__: type, data, hashwood, ...rest } = value as Fields;
      return decode({ hashwood, value: { [`$${String(type)}`]: data, ...rest } }, options);
    },
    with: serializer,
  };
}

/**
 * The `serialize` option of Redux DevTools: collections show as labelled entries, and come back from
 * an exported session. O(size of the state) each time that the DevTools ask.
 *
 * @example
 * ```ts
 * devToolsSerialize.replacer('tags', List.of('a')); // => { __serializedType__: 'List', data: ['a'], hashwood: 1 }
 * ```
 */
export const devToolsSerialize: DevToolsSerialize = /* @__PURE__ */ serializer();
