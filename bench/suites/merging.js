/** A three-way merge of two ten-edit versions, beside the same merge in a hundredth of the entities. */
import { range } from '../keys.js';
import { entitiesOf, once, sameItems } from './entities.js';

const SMALL = '1,000 entities';

export const groups = [
  {
    name: 'two ten-edit versions',
    sizes: [100_000],
    operations: ['mergeChanges'],
    libraries: ['hashwood', SMALL],
    againstItself: true,
  },
];

export async function prepare({ library, size, random }) {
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
  { name: '`mergeChanges` at 100,000 entities, over the same at 1,000', atLeast: 0.333 },
];
