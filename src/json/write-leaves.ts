/** Writers for the tags that hold no other values. An instance is read as `equals` reads it. */
import { hasOwnField } from '../kinds/fields.js';
import { bytesOf, Kind, tagOf } from '../kinds/kinds.js';
import { equals } from '../value/equals.js';
import { toBase64 } from './base64.js';
import { holdsBytes } from './format.js';
import type { Json } from './format.js';
import { leafReader } from './read-leaves.js';

/** Whether `value` is a primitive that needs no tag. */
export function standsForItself(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'string' || typeof value === 'boolean' || value === null;
}

export function primitiveNode(value: unknown, canonical: boolean): Json {
  if (standsForItself(value)) return value as Json;
  if (value === undefined) return { $undefined: null };
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (value === 0) return canonical ? 0 : { $number: '-0' };
  return { $number: (value as number).toString() };
}

/** The node for a Date, a RegExp or binary data. Throws if it would not read back equal. */
export function scalarRunNode(value: object, kind: Kind, canonical: boolean): Json {
  const type = tagOf(value);
  const body = bodyOf(value, kind, canonical);
  if (!isBuiltIn(value, type) && !equals(leafReader(`$${type}`)?.(body), value)) {
    throw new Error('it would not read back equal');
  }
  return { [`$${type}`]: body };
}

function bodyOf(value: object, kind: Kind, canonical: boolean): Json {
  if (kind === Kind.Date) return new Date((value as Date).getTime()).toJSON();
  if (kind === Kind.RegExp) return [(value as RegExp).source, (value as RegExp).flags];
  if (holdsBytes(tagOf(value))) return toBase64(bytesOf(value as DataView));
  const items = value as Int8Array;
  return Array.from({ length: items.length }, (_, i) => primitiveNode(items[i], canonical));
}

const READ_FIELDS = ['getTime', 'source', 'flags', 'length', 'buffer', 'byteOffset', 'byteLength'];

/** Whether nothing that the writer reads can have been overridden, which spares reading it back. */
function isBuiltIn(value: object, type: string): boolean {
  const Type = Reflect.get(globalThis, type) as { prototype: unknown } | undefined;
  return (
    Object.getPrototypeOf(value) === Type?.prototype &&
    !READ_FIELDS.some((name) => hasOwnField(value, name))
  );
}
