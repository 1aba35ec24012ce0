import { defineValueType } from 'hashwood';

/** A declared class, whose order is not that of its text. */
export class Version {
  constructor(readonly number) {}
}

defineValueType(Version, {
  name: 'test/selectors/Version',
  encode: (version) => version.number,
  decode: (number) => new Version(number),
});

const WORDS = [
  'a',
  'A',
  'ä',
  'å',
  'z',
  'Z',
  'ö',
  'o',
  'ch',
  'h',
  'c',
  'é',
  'e\u0301',
  'ı',
  'i',
  '',
  '10',
  '9',
];
const NUMBERS = [0, -0, 0.1, -1.5, 2, 1e21, NaN, Infinity, -Infinity];

/** For each sort of column, a function from dice to one of its values. */
export const SORTS = {
  words: (roll) => WORDS[roll(WORDS.length)] + WORDS[roll(3)],
  floats: (roll) => (roll(2) ? NUMBERS[roll(NUMBERS.length)] : roll(1000) / 7),
  dates: (roll) => new Date(roll(50) - 10),
  declared: (roll) => new Version(roll(12)),
  mixed: (roll) => [true, 1n, 1, 'ö', 'z', [1], new Date(NaN), new Date(1), { a: 1 }][roll(9)],
};

export function anySort(roll) {
  const sorts = Object.values(SORTS);
  const make = sorts[roll(sorts.length)];
  const hasNulls = roll(2);
  return () => (hasNulls && !roll(4) ? [null, undefined][roll(2)] : make(roll));
}

/** The next version of a map with the keys `[0, 0]` to `[2, size - 1]`, after few edits or many. */
export function edited(map, size, makeRow, roll) {
  const count = [1, 1, 2, 5, roll(size + 1), 3 * size][roll(6)];
  return map.batch((draft) => {
    for (let left = count; left > 0; left--) {
      const key = [roll(3), roll(size)];
      if (roll(4)) draft.set(key, roll(3) || !draft.has(key) ? makeRow() : { ...draft.get(key) });
      else draft.delete(key);
    }
  });
}
