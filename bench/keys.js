/** Seeded keys. A run draws a new seed, so no tuning can lean on particular keys. */

export function randomFrom(seed) {
  let state = Math.imul(seed, 0x2c9277b5) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

export function shuffle(items, random) {
  for (let i = items.length; i > 1;) {
    const j = random(i--);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

function distinct(count, make) {
  const seen = new Set();
  while (seen.size < count) seen.add(make());
  // Through JSON, as keys come from a server: flat strings, not ropes.
  return JSON.parse(JSON.stringify([...seen]));
}

export function words(count, random) {
  return distinct(count, () =>
    String.fromCharCode(...range(4 + random(7)).map(() => 97 + random(26))),
  );
}

function uuids(count, random) {
  const hex = () => (0x10000 + random(0x10000)).toString(16).slice(1);
  return distinct(
    count,
    () => `${hex()}${hex()}-${hex()}-${hex()}-${hex()}-${hex()}${hex()}${hex()}`,
  );
}

/**
 * Returns a function from an id below `count` to its key. A composite key is built anew on each call,
 * by `form.tuple` or `form.record`.
 */
export function keysOf(kind, count, random, form) {
  if (kind === 'integer') return (id) => id;
  if (kind === 'word' || kind === 'uuid') {
    const strings = (kind === 'word' ? words : uuids)(count, random);
    return (id) => strings[id];
  }
  const side = Math.ceil(Math.sqrt(count));
  if (kind === 'tuple') return (id) => form.tuple(id % side, (id / side) | 0);
  const names = words(2 * side, random);
  return (id) => form.record(names[id % side], names[side + ((id / side) | 0)]);
}

/** Returns a function that gives the next id of `ids` on each call, round and round. */
export function cycle(ids) {
  let at = 0;
  return () => ids[(at = at + 1 === ids.length ? 0 : at + 1)];
}
