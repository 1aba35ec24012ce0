/** The values behind the fixtures in fixtures/51902c9, which that release wrote. Never change one. */
import { defineTemporalTypes, defineValueType, HashMap, HashSet, List, SortedSet } from 'hashwood';
import { Temporal } from 'temporal-polyfill/full';
import { after, before, everything } from './samples.js';

class Money {
  constructor(cents, currency) {
    Object.assign(this, { cents, currency });
  }
}

defineValueType(Money, {
  name: 'fixtures.Money',
  encode: ({ cents, currency }) => ({ cents, currency }),
  decode: ({ cents, currency }) => new Money(cents, currency),
});
defineTemporalTypes(Temporal);

const zoned = (text) => Temporal.ZonedDateTime.from(text);
const day = (text) => Temporal.PlainDate.from(text);

export const declared = {
  prices: HashMap.from([[new Money(5n, 'NOK'), List.of(new Money(-1n, 'EUR'))]]),
  temporal: [
    Temporal.Instant.from('2001-02-03T04:05:06.000000007Z'),
    zoned('2020-10-25T02:30+02:00[Europe/Oslo]'),
    zoned('2020-10-25T02:30+01:00[Europe/Oslo]'),
    zoned('2020-01-01T00:00[Asia/Calcutta]'),
    zoned('2020-01-01T00:00[-03:30][u-ca=gregory]'),
    zoned('1960-01-01T00:00[Africa/Monrovia]'),
    day('-000001-12-31'),
    day('2020-05-17[u-ca=hebrew]'),
    Temporal.PlainTime.from('23:59:59.5'),
    Temporal.PlainDateTime.from('2020-05-17T12:00'),
    Temporal.PlainYearMonth.from('2020-05'),
    Temporal.PlainMonthDay.from('02-29'),
    Temporal.Duration.from({ years: 1, hours: 36, milliseconds: 1500 }),
    Temporal.Duration.from('-P2W'),
  ],
  days: SortedSet.of(day('2020-05-17'), day('-000001-12-31'), day('1999-01-01')),
  meetings: HashSet.of(zoned('2020-01-01T09:00[Asia/Tokyo]'), zoned('2020-01-01T00:00[UTC]')),
};

export const document = { everything, declared };

export const edit = {
  before: { ...before, due: day('2020-05-17'), prices: declared.prices },
  after: { ...after, due: day('2020-05-18'), prices: declared.prices.set(new Money(0n, 'NOK'), 1) },
};

/** What the adapters saved. In the texts named `kept`, it stands beside a slice that cannot be read. */
export const state = { ...document, tags: HashSet.of('a', [1]), count: 7 };
export const UNREADABLE = '{"hashwood":1,"value":{"$Heap":[1]}}';
