import { expected } from '../guards/arguments.js';
import { prepareDeclaration } from './define-value-type.js';
import type { ValueTypeDefinition } from './define-value-type.js';

const IN_TIME_ORDER = [
  'Instant',
  'ZonedDateTime',
  'PlainDate',
  'PlainTime',
  'PlainDateTime',
  'PlainYearMonth',
] as const;

/** A month and a day have no `compare`, and that of durations throws for months and years. */
const IN_TEXT_ORDER = ['PlainMonthDay', 'Duration'] as const;

type ClassName = (typeof IN_TIME_ORDER)[number] | (typeof IN_TEXT_ORDER)[number];

interface TemporalClass {
  readonly prototype: object;
  readonly name: string;
  from(text: string, options?: { offset: 'use' }): object;
  compare(a: object, b: object): number;
}

/** West of Greenwich, the earliest instants fall on a day that `toString` writes and `from` refuses. */
const DAY_BEFORE_RANGE = '-271821-04-19';
const FIRST_DAY = '-271821-04-20';

function readZoned(Class: TemporalClass, text: string): object {
  if (String(text).startsWith(DAY_BEFORE_RANGE)) {
    const dayLater = readZoned(Class, text.replace(DAY_BEFORE_RANGE, FIRST_DAY));
    return (dayLater as { subtract(duration: string): object }).subtract('PT24H');
  }
  try {
    // The text rounds an offset to minutes, and only the zone's rules can give the seconds back.
    return Class.from(text);
  } catch {
    // The zone's rules differ from the writer's. Keeping the instant keeps keys distinct and in order.
    return Class.from(text, { offset: 'use' });
  }
}

/**
 * Temporal's order for these reads what their text leaves out: the seconds of an offset, and the day
 * that stands for a month.
 */
const FINER_THAN_TEXT: readonly ClassName[] = ['ZonedDateTime', 'PlainYearMonth'];

/** Orders values as they would read back, so that those with one text have one place. */
function orderAsRead(
  Class: TemporalClass,
  decode: (text: string) => object,
): TemporalClass['compare'] {
  const readBack = new WeakMap<object, object>();
  const asRead = (value: { toString(): string }): object => {
    if (!readBack.has(value)) readBack.set(value, decode(value.toString()));
    return readBack.get(value)!;
  };
  return (a, b) => Class.compare(asRead(a), asRead(b));
}

/**
 * Declares Temporal's eight value classes, as {@link defineValueType} does: the engine's own, a
 * polyfill's, or both. Values are equal when their ISO texts are, and dates and times sort in time
 * order. O(1).
 *
 * @example
 * ```ts
 * import { Temporal } from 'temporal-polyfill';
 *
 * defineTemporalTypes(Temporal);
 * const day = () => Temporal.PlainDate.from('2026-05-17');
 * HashMap.from([[day(), 'parade']]).get(day()); // => 'parade'
 * ```
 */
export function defineTemporalTypes(
  temporal: Readonly<Record<ClassName, { from(text: string): object }>>,
): void {
  const where = 'defineTemporalTypes';
  const prepare = (className: ClassName, inTimeOrder: boolean): (() => void) => {
    const Class = (temporal as Partial<Record<ClassName, TemporalClass>> | undefined)?.[className];
    if (typeof Class?.from !== 'function')
      throw expected(where, `Temporal, with its ${className}`, temporal);
    const decode = (text: string): object =>
      className === 'ZonedDateTime' ? readZoned(Class, text) : Class.from(text);
    const compare = FINER_THAN_TEXT.includes(className)
      ? orderAsRead(Class, decode)
      : (a: object, b: object): number => Class.compare(a, b);
    const definition: ValueTypeDefinition<object, string> = {
      name: `Temporal.${className}`,
      encode: (value) => value.toString(),
      decode,
      compare: inTimeOrder ? compare : undefined,
    };
    // A minifier may have renamed a polyfill's classes.
    return prepareDeclaration(where, Class, definition, className);
  };
  // All are checked before any is declared.
  const declarations = [
    ...IN_TIME_ORDER.map((name) => prepare(name, true)),
    ...IN_TEXT_ORDER.map((name) => prepare(name, false)),
  ];
  for (const declare of declarations) declare();
}
