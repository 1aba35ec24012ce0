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
  from(text: string): object;
  compare(a: object, b: object): number;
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
    const definition: ValueTypeDefinition<object, string> = {
      name: `Temporal.${className}`,
      encode: (value) => value.toString(),
      decode: (text) => Class.from(text),
      compare: inTimeOrder ? (a, b) => Class.compare(a, b) : undefined,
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
