const ISO_TIME =
  /^(\d{4}|[+-]\d{6})-?(\d\d)-?(\d\d)T(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d(?:\.\d+)?)(?::([0-5]\d))?)?)$/i;

/** The form that is written, on a day that every year has. The language defines how it is parsed. */
const USUAL_TIME =
  /^\d{4}-(?!02-29|02-30)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|30)T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;

/** The calendar repeats every 400 years, which last this many milliseconds. */
const ERA = 146_097 * 86_400_000;

/**
 * The instant that an ISO 8601 time with a `Z` or an offset names, or NaN. Engines differ in the forms
 * that `Date.parse` takes, and some let it roll 30 February over into March.
 */
export function instantOf(text: string): number {
  if (USUAL_TIME.test(text)) return Date.parse(text);
  const match = ISO_TIME.exec(text);
  if (!match) return NaN;
  const part = (index: number): number => Number(match[index] ?? 0);
  const [year, month, day] = [part(1), part(2) - 1, part(3)];
  const [hour, minute, second] = [part(4), part(5), part(6)];
  const millisecond = Number((match[7] ?? '').padEnd(3, '0').slice(0, 3));

  // Near the ends of a Date's range, a local time may lie outside it while its instant does not.
  const eras = Math.floor((year - 2000) / 400);
  const midnight = new Date(Date.UTC(year - eras * 400, month, day));
  if (midnight.getUTCMonth() !== month || midnight.getUTCDate() !== day) return NaN;

  const clock = millisecondsIn(hour, minute, second) + millisecond;
  if (minute > 59 || second > 59 || clock > millisecondsIn(24, 0, 0)) return NaN;
  const offset = millisecondsIn(part(9), part(10), part(11)) * (match[8] === '-' ? -1 : 1);
  return new Date(midnight.getTime() + clock - offset + eras * ERA).getTime();
}

function millisecondsIn(hours: number, minutes: number, seconds: number): number {
  return Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000);
}
