/** The operations that every kind of map is timed on. The value under id `n` is `n`. */
import { cycle, keysOf, range, shuffle } from '../keys.js';

const CALLS = 1000;

/** `run` does `calls` operations, and must return `expected`. */
export function mapWorkloads(map, kind, size, random) {
  const key = keysOf(kind, 2 * size, random, map.form);
  const ids = shuffle(range(size), random);
  const present = cycle(shuffle([...ids], random));
  const absent = cycle(shuffle(range(size, size), random));
  const entriesOf = (order) => order.map((id) => [key(id), id]);
  const entries = entriesOf(ids);
  const base = map.from(entries);
  const composite = kind === 'tuple' || kind === 'record';
  const point = (run, verify) => ({ calls: CALLS, expected: CALLS, run, verify });
  const sample = ids.slice(0, 100);
  const holds = (version, id, value) => map.get(version, key(id)) === value;
  const lacks = (version, id) => typeof map.get(version, key(id)) !== 'number';
  /** Whether a write shows in its result, and not in the version that it was made on. */
  const writes = (id) => holds(map.set(base, key(id), -1), id, -1) && !holds(base, id, -1);
  const deletes = (id) => lacks(map.delete(base, key(id)), id) && holds(base, id, id);
  // Each loop is written out, so that its call sites see one operation only.
  return {
    get: () =>
      point(() => {
        let right = 0;
        for (let i = 0; i < CALLS; i++) {
          const id = present();
          if (map.get(base, key(id)) === id) right++;
        }
        return right;
      }),
    miss: () =>
      point(() => {
        let right = 0;
        for (let i = 0; i < CALLS; i++)
          if (typeof map.get(base, key(absent())) !== 'number') right++;
        return right;
      }),
    insert: () =>
      point(
        () => {
          let added = 0;
          for (let i = 0; i < CALLS; i++) added += map.size(map.set(base, key(absent()), i)) - size;
          return added;
        },
        () => sample.every((id) => writes(size + id)),
      ),
    update: () =>
      point(
        () => {
          let next = base;
          let id;
          for (let i = 1; i <= CALLS; i++) next = map.set(next, key((id = present())), -i);
          return -map.get(next, key(id));
        },
        () => sample.every(writes),
      ),
    delete: () =>
      point(
        () => {
          let removed = 0;
          for (let i = 0; i < CALLS; i++)
            removed += size - map.size(map.delete(base, key(present())));
          return removed;
        },
        () => sample.every(deletes),
      ),
    from: () => ({
      ...bulk(size, size, () => map.size(map.from(composite ? entriesOf(ids) : entries))),
      verify: () => ids.every((id) => holds(base, id, id)),
    }),
    iterate: () => map.sums.map((sum) => bulk(size, (size * (size - 1)) / 2, () => sum(base))),
    equals() {
      const other = map.from(entriesOf(shuffle([...ids], random)));
      const verify = () => !map.equals(base, map.set(other, key(ids[0]), -1));
      return { ...bulk(size, 1, () => +map.equals(base, other)), verify };
    },
  };
}

/** Repeats work on a small collection, to stay well above the resolution of the clock. */
export function bulk(size, expected, work) {
  const repeats = Math.ceil(5000 / size);
  return {
    calls: repeats * size,
    expected: repeats * expected,
    run() {
      let total = 0;
      for (let i = 0; i < repeats; i++) total += work();
      return total;
    },
  };
}
