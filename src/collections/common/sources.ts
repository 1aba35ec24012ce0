/** Reading what callers pass as a source or an operand into flat slots. */
import { checkIterable, expected, isIterable } from '../../guards/arguments.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';
import type { Slots } from '../../slots/slots.js';

type ToStore = (key: unknown) => unknown;

/** Each key goes through `keyToStore` as it arrives, for a source may refill one array and yield it again. */
export function entrySlots(
  where: string,
  source: unknown,
  keyToStore: ToStore,
  valueToStore: ToStore,
): Slots {
  if (typeof source === 'string' || !isIterable(source)) {
    if (kindOf(source) !== Kind.Record)
      throw expected(where, 'an iterable of entries or a plain object', source);
    source = Object.entries(source as object);
  }
  const slots: Slots = Array.isArray(source) ? new Array(2 * source.length) : [];
  let length = 0;
  for (const entry of source as Iterable<unknown>) {
    if (!Array.isArray(entry) || entry.length !== 2) {
      throw expected(where, `a [key, value] pair as entry ${length / 2}`, entry);
    }
    slots[length++] = keyToStore(entry[0]);
    slots[length++] = valueToStore(entry[1]);
  }
  slots.length = length;
  return slots;
}

export function memberSlots(where: string, source: unknown, keyToStore: ToStore): Slots {
  checkIterable(where, source);
  const slots: Slots = [];
  for (const member of source as Iterable<unknown>) slots.push(keyToStore(member));
  return slots;
}

export function refuseString(where: string, operand: unknown): void {
  if (typeof operand === 'string')
    throw expected(where, 'a collection or an array, not a string', operand);
}

/** The members of a set operand: a map, or anything else with `has` and `keys`, stands for its keys. */
export function membersOf(where: string, operand: unknown): Iterable<unknown> {
  refuseString(where, operand);
  const keyed = Object(operand) as Partial<Set<unknown>>;
  // An Immutable.js List has both methods too, but its keys are indexes.
  if (
    typeof keyed.has === 'function' &&
    typeof keyed.keys === 'function' &&
    !('@@__IMMUTABLE_INDEXED__@@' in keyed)
  ) {
    return { [Symbol.iterator]: () => keyed.keys!() };
  }
  checkIterable(where, operand);
  return operand as Iterable<unknown>;
}

function isOperand(value: unknown): boolean {
  return isObject(value) && (isIterable(value) || 'has' in value);
}

/**
 * The operands among the arguments of a set's method. As the callback of `map` or `mapValues`, it
 * also gets an index or a key, and perhaps the container that holds the operand there.
 */
export function operandsIn(args: unknown[]): unknown[] {
  const [first, place, container] = args;
  if (args.length < 2 || args.length > 3 || isOperand(place)) return args;
  const isCallback = args.length === 2 || holdsAt(container, place, first);
  return isCallback ? [first] : args;
}

function holdsAt(container: unknown, place: unknown, item: unknown): boolean {
  if (!isObject(container)) return false;
  const { get } = container as Partial<Map<unknown, unknown>>;
  if (typeof get === 'function') return get.call(container, place) === item;
  return !isObject(place) && Reflect.get(container, place as PropertyKey) === item;
}
