import { compare, defineTemporalTypes, equals, HashSet, SortedSet } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import { Temporal } from 'temporal-polyfill/full';
import { expect, test } from 'vitest';

defineTemporalTypes(Temporal);

const node = (text) => ({ $custom: text, type: 'Temporal.ZonedDateTime' });
const read = (value) => parse(JSON.stringify({ hashwood: 1, value }));
const atSecond = (second, zone) => new Temporal.ZonedDateTime(BigInt(second) * 10n ** 9n, zone);

test.each([
  '2024-06-01T09:00:00+06:00[Asia/Almaty]',
  '2023-07-01T12:00:00-05:00[America/Mexico_City]',
  '2023-07-01T12:00:00+04:30[Asia/Tehran][u-ca=persian]',
])('%s keeps its instant under the new rules of its zone', (text) => {
  const value = read(node(text));
  expect(value.epochNanoseconds).toBe(Temporal.Instant.from(text).epochNanoseconds);
  expect(value.toString().replace(/^[^[]*/, '')).toBe(text.replace(/^[^[]*/, ''));
});

test('an hour that was repeated under the old rules is still two keys', () => {
  const texts = ['-05:00', '-06:00'].map((at) => `2023-10-29T01:30:00${at}[America/Mexico_City]`);
  expect(read({ $SortedSet: texts.map(node) }).size).toBe(2);
});

test.each(['junk', '2024-06-01T09:00:00+06:00[No/Where]', 7])('%j is refused', (text) => {
  expect(() => read(node(text))).toThrow(/^parse: /);
});

test.each(['-01:00', '-23:59', '+23:59', 'UTC', 'America/New_York', 'Asia/Tokyo'])(
  'the first and the last instant read back at %s',
  (zone) => {
    for (const value of [atSecond(-864e10, zone), atSecond(864e10, zone)]) {
      expect(parse(stringify(value)).epochNanoseconds).toBe(value.epochNanoseconds);
      expect(HashSet.of(value).has(value)).toBe(true);
    }
  },
);

test.each([
  [new Temporal.PlainYearMonth(2020, 5, 'iso8601', 7), Temporal.PlainYearMonth.from('2020-05')],
  [atSecond(-543_069_621, 'Pacific/Niue'), atSecond(-543_069_601, 'Pacific/Niue')],
])('%s has one place in the order, as it has one text', (a, b) => {
  expect([equals(a, b), compare(a, b), compare(b, a)]).toEqual([true, 0, 0]);
  expect(SortedSet.of(a).has(a)).toBe(true);
});

test('a text keeps the name of a zone, and balances the parts of a second', () => {
  expect(equals(atSecond(0, 'Asia/Calcutta'), atSecond(0, 'Asia/Kolkata'))).toBe(false);
  const duration = parse(stringify(Temporal.Duration.from({ milliseconds: 1500 })));
  expect([duration.seconds, duration.milliseconds]).toEqual([1, 500]);
});
