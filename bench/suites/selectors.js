/** One edit and then a selector, against writing into an array and computing from it afresh. */
import { cycle, range } from '../keys.js';
import { entitiesOf, once, sameData, sameItems } from './entities.js';

const isOpen = (entity) => !entity.done;
const scoreOf = (entity) => entity.profile.score;
const add = (sum, entity) => sum + scoreOf(entity);
const byScoreThenId = (a, b) => scoreOf(a) - scoreOf(b) || (a.id < b.id ? -1 : 1);

const onArrays = {
  filtered: (rows) => rows.filter(isOpen),
  mapped: (rows) => rows.map(scoreOf),
  grouped(rows) {
    const teams = range(100).map(() => []);
    for (const row of rows) teams[row.team].push(row);
    return teams;
  },
  sorted: (rows) => rows.toSorted(byScoreThenId),
  reduced: (rows) => rows.reduce(add, 0),
};

export const groups = [
  {
    name: 'after one edit',
    sizes: [100_000],
    operations: Object.keys(onArrays),
    libraries: ['hashwood', 'array code'],
  },
];

/** Whether a selector's result holds what the array code's does. */
const agrees = {
  filtered: (result, rows) => sameItems(result.values(), rows),
  mapped: (result, scores, rows) =>
    result.size === rows.length && rows.every(({ id }, i) => result.get(id) === scores[i]),
  grouped: (result, teams) =>
    teams.every((rows, team) => sameItems(result.get(team)?.values() ?? [], rows)),
  sorted: (result, rows) => sameData([...result.values()], rows),
  reduced: (result, total) => result === total,
};

async function makeSelectors() {
  const { filtered, grouped, mapped, reduced, sorted } = await import('hashwood/selectors');
  return {
    filtered: filtered(isOpen),
    mapped: mapped(scoreOf),
    grouped: grouped((entity) => entity.team),
    sorted: sorted(scoreOf),
    reduced: reduced(0, add, (sum, entity) => sum - scoreOf(entity)),
  };
}

export async function prepare({ library, size, random }) {
  const rows = entitiesOf(size, random).map(([, entity]) => entity);
  const nextPosition = cycle(range(size));

  /** No edit is taken back, so a result that missed any one of them is wrong at the end. */
  function edit() {
    const position = nextPosition();
    const { id, done } = rows[position];
    const profile = { score: random(1e6) };
    return (rows[position] = { id, team: random(100), done: !done, profile });
  }

  const computing = (operation) =>
    once(() => {
      edit();
      return onArrays[operation](rows) !== undefined;
    });

  const { HashMap } = await import('hashwood');
  const selectors = await makeSelectors();

  function selecting(operation) {
    const select = selectors[operation];
    let map = HashMap.from(rows.map((row) => [row.id, row]));
    // The first call, which reads everything, is not what is measured.
    let result = select(map);
    function step() {
      const row = edit();
      map = map.set(row.id, row);
      result = select(map);
      return result !== undefined;
    }
    return once(step, { verify: () => agrees[operation](result, onArrays[operation](rows), rows) });
  }

  const workloadOf = library === 'hashwood' ? selecting : computing;
  return Object.fromEntries(Object.keys(onArrays).map((name) => [name, () => workloadOf(name)]));
}

export const targets = [{ name: 'a selector after one edit', worst: true, atLeast: 100 }];
