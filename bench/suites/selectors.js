/** A selector's work after one edit, against the plain computation. */
import { cycle, range } from '../keys.js';
import { entitiesOf, once } from './entities.js';

export const groups = [
  {
    name: 'after one edit',
    sizes: [100_000],
    operations: ['filtered', 'mapped', 'grouped', 'sorted', 'reduced'],
    libraries: ['hashwood', 'afresh'],
  },
];

export async function prepare({ library, size, random }) {
  const { HashMap, SortedMap } = await import('hashwood');
  const { filtered, grouped, mapped, reduced, sorted } = await import('hashwood/selectors');
  const entries = entitiesOf(size, random);
  const versions = [HashMap.from(entries)];
  for (const i of range(1000)) {
    const [id, { done }] = entries[i];
    versions.push(
      versions[i].set(id, { id, team: random(100), done: !done, profile: { score: random(1e6) } }),
    );
  }
  // There and back, so that each version is one edit from the last.
  const next = cycle([...versions, ...versions.slice(1, -1).reverse()]);
  const open = (entity) => !entity.done;
  const score = (entity) => entity.profile.score;
  const add = (sum, entity) => sum + score(entity);
  const select =
    library === 'hashwood'
      ? {
          filtered: filtered(open),
          mapped: mapped(score),
          grouped: grouped((entity) => entity.team),
          sorted: sorted(score),
          reduced: reduced(0, add, (sum, entity) => sum - score(entity)),
        }
      : {
          filtered: (map) => map.filter(open),
          mapped: (map) => map.mapValues(score),
          grouped(map) {
            const teams = range(100).map(() => []);
            map.forEach((entity, id) => teams[entity.team].push([id, entity]));
            return HashMap.from(teams.map((team, i) => [i, HashMap.from(team)]));
          },
          sorted: (map) =>
            SortedMap.from(map.toArray(([id, entity]) => [[score(entity), id], entity])),
          reduced: (map) => map.reduce(add, 0),
        };
  // The first call, which reads everything, is not what is measured.
  for (const each of Object.values(select)) each(next());
  return {
    filtered: once(() => select.filtered(next()).size > size / 3),
    mapped: once(() => select.mapped(next()).size === size),
    grouped: once(() => select.grouped(next()).size === 100),
    sorted: once(() => select.sorted(next()).size === size),
    reduced: once(() => select.reduced(next()) > size),
  };
}

export const targets = [
  { name: 'selectors, the worst row, over computing afresh', worst: true, atLeast: 100 },
];
