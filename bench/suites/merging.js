/** Three-way merges: beside the same in a hundredth of the entities, and a List beside an OrderedMap. */
import { range } from '../keys.js';
import { entitiesOf, once, sameItems } from './entities.js';

const SMALL = '1,000 entities';
const ROWS = 'a List of rows with ids';
const REBASES = 1000;

export const groups = [
  {
    name: 'two ten-edit versions',
    sizes: [100_000],
    operations: ['mergeChanges'],
    libraries: ['hashwood', SMALL],
    againstItself: true,
  },
  {
    name: ROWS,
    sizes: [100_000],
    operations: ['rebase', 'undo after every row changed'],
    libraries: ['hashwood', 'OrderedMap'],
    againstItself: true,
  },
];

export const prepare = (setting) =>
  (setting.group === ROWS ? prepareRows : prepareVersions)(setting);

async function prepareRows({ library, size, random }) {
  const { List, mergeChanges, OrderedMap } = await import('hashwood');
  const { historyOf, record, undo } = await import('hashwood/reducers');
  const entities = entitiesOf(size, random);
  const isList = library === 'hashwood';
  const base = isList ? List.from(entities.map(([, row]) => row)) : OrderedMap.from(entities);
  const keyAt = (index) => (isList ? index : entities[index][0]);
  const edit = (rows, index, fields) => rows.update(keyAt(index), (row) => ({ ...row, ...fields }));
  const edited = edit(base, 7, { mine: true });
  const pushes = range(REBASES).map(() => random(size));
  const rebase = () => {
    let [confirmed, current] = [base, edited];
    for (const index of pushes) {
      const next = edit(confirmed, index, { seen: true });
      [confirmed, current] = [next, mergeChanges(confirmed, current, next)];
    }
    return current.get(keyAt(7)).mine && pushes.every((index) => current.get(keyAt(index)).seen);
  };
  const touch = (row) => ({ ...row, seen: true });
  const undoing = () => {
    const present = isList ? edited.map(touch) : edited.mapValues(touch);
    const history = { ...record(historyOf(base), edited), present };
    return once(() => {
      const row = undo(history).present.get(keyAt(7));
      return row.seen && !row.mine;
    });
  };
  return {
    rebase: () => once(rebase, { calls: REBASES }),
    'undo after every row changed': undoing,
  };
}

async function prepareVersions({ library, size, random }) {
  const { HashMap, mergeChanges, setIn } = await import('hashwood');
  const entities = entitiesOf(library === SMALL ? 1000 : size, random);
  const base = { users: HashMap.from(entities), theme: 'dark' };
  const paths = range(20).map((i) => ['users', entities[i * 50][0], 'profile', 'score']);
  const [ours, theirs] = [paths.slice(0, 10), paths.slice(10)].map((edits) =>
    edits.reduce((state, path) => setIn(state, path, -1), base),
  );
  const both = paths.reduce((state, path) => setIn(state, path, -1), base);
  const merge = () => mergeChanges(base, ours, theirs);
  const verify = () => sameItems(merge().users, both.users);
  return { mergeChanges: () => once(() => merge() !== ours, { verify }) };
}

export const targets = [
  {
    name: '`mergeChanges` at 100,000 entities, over the same at 1,000',
    rows: ({ group }) => group !== ROWS,
    atLeast: 0.333,
  },
  {
    name: 'A rebase of a List with ids, over that of an OrderedMap',
    rows: ({ operation }) => operation === 'rebase',
    atLeast: 0.2,
  },
];
