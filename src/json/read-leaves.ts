/** Readers for the tags that hold no other values. Each gives ABSENT for a malformed body. */
import { ABSENT } from '../kinds/absent.js';
import type { Fields } from '../kinds/fields.js';
import { isObject } from '../kinds/kinds.js';
import { fromBase64 } from './base64.js';
import { holdsBytes } from './format.js';
import { instantOf } from './iso-time.js';

type Reader = (body: unknown) => unknown;

const NUMBERS: unknown[] = ['NaN', 'Infinity', '-Infinity', '-0'];
const BINARY =
  /^\$(ArrayBuffer|DataView|((Int|Uint)(8|16|32)|Uint8Clamped|Float(16|32|64)|Big(Int|Uint)64)Array)$/;

const readNumber: Reader = (body) => (NUMBERS.includes(body) ? Number(body) : ABSENT);

const readBigInt: Reader = (body) =>
  typeof body === 'string' && /^-?\d+$/.test(body) ? BigInt(body) : ABSENT;

function readDate(body: unknown): unknown {
  if (body === null) return new Date(NaN);
  const instant = typeof body === 'string' ? instantOf(body) : NaN;
  return Number.isNaN(instant) ? ABSENT : new Date(instant);
}

function readRegExp(body: unknown): unknown {
  if (!Array.isArray(body) || body.length !== 2) return ABSENT;
  const [source, flags] = body as unknown[];
  return typeof source === 'string' && typeof flags === 'string'
    ? new RegExp(source, flags)
    : ABSENT;
}

function readElement(node: unknown): unknown {
  if (Number.isFinite(node)) return node;
  if (!isObject(node) || Object.keys(node).length !== 1) return ABSENT;
  const { $number, $bigint } = node as Fields;
  return $number ? readNumber($number) : readBigInt($bigint);
}

function readBinary(type: string, body: unknown): unknown {
  if (holdsBytes(type)) {
    const bytes = fromBase64(body);
    return bytes ? binaryOf(type, bytes.buffer) : ABSENT;
  }
  if (!Array.isArray(body)) return ABSENT;
  const Type = Reflect.get(globalThis, type) as (new (items: unknown[]) => unknown[]) | undefined;
  if (!Type) throw new TypeError(`this engine has no ${type}`);
  const items: unknown[] = [];
  for (const node of body) {
    const item = readElement(node);
    if (item === ABSENT) return ABSENT;
    items.push(item);
  }
  const array = new Type(items);
  // A number that does not fit would have been wrapped or rounded.
  return items.every((item, i) => item === array[i] || Object.is(item, array[i])) ? array : ABSENT;
}

export function leafReader(tag: string): Reader | undefined {
  if (tag === '$Date') return readDate;
  if (tag === '$undefined') return (body) => (body === null ? undefined : ABSENT);
  if (tag === '$number') return readNumber;
  if (tag === '$bigint') return readBigInt;
  if (tag === '$RegExp') return readRegExp;
  return BINARY.test(tag) ? (body) => readBinary(tag.slice(1), body) : undefined;
}

/** Wraps `buffer` in the built-in binary type called `type`. */
function binaryOf(type: string, buffer: ArrayBufferLike): object {
  if (type === 'ArrayBuffer') return buffer;
  return new (Reflect.get(globalThis, type) as new (buffer: ArrayBufferLike) => object)(buffer);
}
