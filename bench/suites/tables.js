/** What a table asks of 100,000 rows with tuple keys: a search, counts, a sort by columns, and totals. */
import { cycle, range } from '../keys.js';
import { once, sameData, sameItems } from './entities.js';

const SIZES = [100_000];
const OWNERS = 200;
const EDITS = 500;
const SELECTORS = ['filtered', 'grouped', 'sorted', 'summarized', 'joined'];

const SEARCH = 'a search';
const COUNTS = 'counts by owner';
const SORT = 'a collated sort by two columns';
const FIRST_EDIT = 'the first edit after a start';
const MINIMUM = "an edit that removes a group's minimum";

const group = (name, operations, ...peers) => ({
  name,
  sizes: SIZES,
  operations,
  libraries: ['hashwood', ...peers],
});

export const groups = [
  group(SEARCH, ['filtered'], 'loop over values'),
  group(COUNTS, ['summarized', 'grouped'], 'loop over values'),
  group(SORT, ['sorted'], 'array code'),
  { ...group(FIRST_EDIT, SELECTORS, 'afresh'), againstItself: true },
  group(MINIMUM, ['summarized'], '@tanstack/db'),
];

/** The rows pass through JSON, as a server's do, so that their strings are flat. */
function issuesOf(size, random) {
  const word = () =>
    range(2 + random(3))
      .map(() => 'bcdfghklmnprstvzå'[random(17)] + 'aeiouäö'[random(7)])
      .join('');
  const owners = range(OWNERS).map((n) => word() + n);
  const issues = range(size).map((id) => ({
    id,
    project: `project-${random(50)}`,
    title: range(4).map(word).join(' '),
    owner: owners[random(OWNERS)],
    hours: random(8000) / 100,
    due: random(1e6) * size + id,
  }));
  return JSON.parse(JSON.stringify(issues));
}

const keyOf = (issue) => [issue.project, issue.id];
const matches = (issue) => issue.title.includes('ka');
const ownerOf = (issue) => issue.owner;

function countsOf(issues) {
  const counts = new Map();
  for (const { owner } of issues) counts.set(owner, (counts.get(owner) ?? 0) + 1);
  return counts;
}

const { compare: collate } = new Intl.Collator('sv');
const byOwnerThenHours = (a, b) => collate(a.owner, b.owner) || b.hours - a.hours;

/** Each gives a new selector. */
async function makersFor(issues) {
  const { HashMap } = await import('hashwood');
  const { filtered, grouped, joined, sorted, summarized } = await import('hashwood/selectors');
  const users = HashMap.from(countsOf(issues));
  const columns = [{ locale: 'sv' }, { descending: true }];
  const totals = { hours: { sum: (issue) => issue.hours }, due: { min: (issue) => issue.due } };
  return {
    filtered: () => filtered(matches),
    grouped: () => grouped(ownerOf),
    sorted: () => sorted((issue) => [issue.owner, issue.hours], { columns }),
    counts: () => summarized({}, { by: ownerOf }),
    summarized: () => summarized(totals, { by: ownerOf }),
    joined() {
      const join = joined(ownerOf, (issue, load) => issue.hours / load);
      return (map) => join(map, users);
    },
  };
}

/** A workload whose last result `isRight` checks. */
function checked(compute, isRight) {
  let result;
  return () => once(() => (result = compute()) !== undefined, { verify: () => isRight(result) });
}

function starts(name, library, issues, map, makers) {
  const own = library === 'hashwood';
  const start = (make) => () => make()(map);
  if (name === SEARCH) {
    function search() {
      const found = [];
      for (const issue of map.values()) if (matches(issue)) found.push(issue);
      return found;
    }
    const isRight = (found) => sameItems(found.values(), issues.filter(matches));
    return { filtered: checked(own ? start(makers.filtered) : search, isRight) };
  }
  if (name === SORT) {
    const sort = () => issues.toSorted(byOwnerThenHours);
    const cellsOf = (rows) => Array.from(rows.values(), ({ owner, hours }) => [owner, hours]);
    const isRight = (rows) => sameData(cellsOf(rows), cellsOf(sort()));
    return { sorted: checked(own ? start(makers.sorted) : sort, isRight) };
  }
  const count = () => countsOf(map.values());
  const isRight = (counts) =>
    [...countsOf(issues)].every(([owner, expected]) => {
      const found = counts.get(owner);
      return (found.count ?? found.size ?? found) === expected;
    });
  return {
    summarized: checked(own ? start(makers.counts) : count, isRight),
    grouped: checked(own ? start(makers.grouped) : count, isRight),
  };
}

async function firstEdits(library, issues, map, makers) {
  const { equals } = await import('hashwood');
  const edit = { title: 'ka', owner: issues[1].owner, hours: 99, due: -1 };
  const edited = map.set(keyOf(issues[0]), { ...issues[0], ...edit });
  function workloadOf(make) {
    if (library === 'afresh') return once(() => make()(map) !== undefined);
    let result;
    function before() {
      const select = make();
      select(map);
      return select;
    }
    const run = (select) => (result = select(edited)) !== undefined;
    return once(run, { before, verify: () => equals(result, make()(edited)) });
  }
  return Object.fromEntries(SELECTORS.map((name) => [name, () => workloadOf(makers[name])]));
}

/** Each gives `set`, and `read` for an owner's earliest date. */
const minimums = {
  hashwood(issues, map, makers) {
    const select = makers.summarized();
    return {
      set: (issue) => (map = map.set(keyOf(issue), issue)),
      read: (owner) => select(map).get(owner).due,
    };
  },

  async '@tanstack/db'(issues) {
    const { createLiveQueryCollection, count, min, sum } = await import('@tanstack/db');
    const { load } = await import('../peers/tanstack.js');
    const [collection, set] = load(issues, {});
    const query = (q) =>
      q
        .from({ issue: collection })
        .groupBy(({ issue }) => issue.owner)
        .select(({ issue }) => ({
          owner: issue.owner,
          count: count(issue.id),
          hours: sum(issue.hours),
          due: min(issue.due),
        }));
    const live = createLiveQueryCollection({ query, startSync: true, gcTime: 0 });
    return { set, read: (owner) => live.get(owner).due };
  },
};

/** Each step puts an owner's earliest issue last, so the next one is the minimum. */
function removingMinimums({ set, read }, issues) {
  const byDue = issues.toSorted((a, b) => a.due - b.due);
  const queues = new Map([...countsOf(issues).keys()].map((owner) => [owner, []]));
  for (const issue of byDue.toReversed()) queues.get(issue.owner).push(issue);
  const nextOwner = cycle(issues.slice(0, EDITS).map(ownerOf));
  let { due } = byDue.at(-1);
  return once(() => {
    const owner = nextOwner();
    const queue = queues.get(owner);
    queue.unshift({ ...queue.pop(), due: ++due });
    set(queue[0]);
    return read(owner) === queue.at(-1).due;
  });
}

export async function prepare({ library, group: name, size, random }) {
  const { HashMap } = await import('hashwood');
  const issues = issuesOf(size, random);
  const map = HashMap.from(issues.map((issue) => [keyOf(issue), issue]));
  const makers = await makersFor(issues);
  if (name === FIRST_EDIT) return firstEdits(library, issues, map, makers);
  if (name !== MINIMUM) return starts(name, library, issues, map, makers);
  const total = await minimums[library](issues, map, makers);
  return { summarized: () => removingMinimums(total, issues) };
}

const rowsOf = (name, operation) => (row) =>
  row.group === name && (!operation || row.operation === operation);

export const targets = [
  { name: "`filtered`'s first result, over a loop", rows: rowsOf(SEARCH), atLeast: 1 },
  {
    name: 'counts by `summarized`, over a loop',
    rows: rowsOf(COUNTS, 'summarized'),
    atLeast: 0.667,
  },
  { name: 'counts by `grouped`, over a loop', rows: rowsOf(COUNTS, 'grouped'), atLeast: 0.4 },
  { name: "a collated sort, over Array's", rows: rowsOf(SORT), atLeast: 0.667 },
  { name: 'the first edit, over the start', rows: rowsOf(FIRST_EDIT), worst: true, atLeast: 50 },
  { name: MINIMUM, rows: rowsOf(MINIMUM), atLeast: 10 },
];
