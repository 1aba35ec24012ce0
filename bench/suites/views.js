/** Three views of a table of issues: the first result, and keeping it up to date. */
import { cycle, range } from '../keys.js';
import { TOP, topInOnePass } from '../peers/top-rows.js';
import { once, sameData } from './entities.js';

const USERS = 1000;
const TEAMS = 10;
const TEAM = 0;
const EDITS = 500;

const FIRST = 'first result';
const EDIT = 'one edit';
const USER_EDIT = "one user's edit";
/** `joined` builds its index at the first edit to its right side, which no other row pays for. */
const FIRST_USER_EDIT = "first result and a user's edit";
const COLD_EDITS = 'the median of the first 600 edits';
const PERCENTAGES = [1, 6, 100];
const changeOf = (percentage) => `change ${percentage}%`;

export const groups = ['top', 'by owner', 'team top'].flatMap((name) => [
  {
    name,
    sizes: [100_000],
    operations: [FIRST, EDIT, ...(name === 'team top' ? [USER_EDIT, FIRST_USER_EDIT] : [])],
    libraries: ['hashwood', '@tanstack/db', 'plain', 'one pass'],
  },
  {
    name: `${name}, in a new process`,
    sizes: [100_000],
    operations: [COLD_EDITS],
    libraries: ['hashwood', '@tanstack/db'],
  },
  {
    name: `${name}, in bulk`,
    sizes: [100_000],
    operations: PERCENTAGES.map(changeOf),
    libraries: ['hashwood', 'afresh'],
    againstItself: true,
  },
]);

const byPriority = (a, b) => a.priority - b.priority;
const idsOf = (rows) => Array.from(rows, (row) => row.id);

const topBySorting = (issues, test) => issues.filter(test).sort(byPriority).slice(0, TOP);

function arrays(view, tables, topOf) {
  const { issues, users } = { issues: [...tables.issues], users: [...tables.users] };
  const read = {
    top: () => idsOf(topOf(issues, (issue) => issue.open)),
    'team top': () =>
      idsOf(topOf(issues, (issue) => issue.open && users[issue.owner].team === TEAM)),
    'by owner'() {
      const owners = new Map();
      for (const issue of issues) {
        if (!issue.open) continue;
        const group = owners.get(issue.owner);
        if (group) group.push(issue);
        else owners.set(issue.owner, [issue]);
      }
      return owners;
    },
  }[view];
  return {
    open: () => ({ read, idsIn: (owners, owner) => idsOf(owners.get(owner) ?? []) }),
    setIssue: (issue) => (issues[issue.id] = issue),
    setUser: (user) => (users[user.id] = user),
  };
}

/**
 * Each library loads the tables, and gives `setIssue`, `setUser` and `open`. An open view has `read`,
 * which gives the top ids or the groups, and `idsIn`, which lists one group.
 */
const libraries = {
  async hashwood(view, tables) {
    const { HashMap } = await import('hashwood');
    const { filtered, grouped, joined, sorted } = await import('hashwood/selectors');
    const load = (rows) => HashMap.from(rows.map((row) => [row.id, row]));
    let issues = load(tables.issues);
    let users = load(tables.users);
    function topOf(ranking) {
      const ids = [];
      for (const { id } of ranking.values()) if (ids.push(id) === TOP) break;
      return ids;
    }
    const reader = {
      top(open) {
        const ranked = sorted((issue) => issue.priority);
        return () => topOf(ranked(open(issues)));
      },
      'by owner'(open) {
        const byOwner = grouped((issue) => issue.owner);
        return () => byOwner(open(issues));
      },
      'team top'(open) {
        const ifInTeam = joined(
          (issue) => issue.owner,
          (issue, user) => (user.team === TEAM ? issue : undefined),
        );
        const present = filtered((issue) => issue !== undefined);
        const ranked = sorted((issue) => issue.priority);
        return () => topOf(ranked(present(ifInTeam(open(issues), users))));
      },
    }[view];
    return {
      open: () => ({
        read: reader(filtered((issue) => issue.open)),
        idsIn: (owners, owner) => [...(owners.get(owner)?.keys() ?? [])],
      }),
      setIssue: (issue) => (issues = issues.set(issue.id, issue)),
      setUser: (user) => (users = users.set(user.id, user)),
      /** Returns a function that comes back to the issues as they are now. */
      bookmark() {
        const marked = issues;
        // Each time it is another map, since a selector remembers its result for one that it has seen.
        return () => (issues = marked.delete(0).set(0, marked.get(0)));
      },
    };
  },

  /** Its indexes are built with the tables, untimed. Writes go by sync, which skips the optimistic layer. */
  async '@tanstack/db'(view, tables) {
    const db = await import('@tanstack/db');
    const { BasicIndex, BTreeIndex, eq } = db;
    const { load } = await import('../peers/tanstack.js');
    const [issues, setIssue] = load(
      tables.issues,
      {
        top: { priority: BTreeIndex },
        'by owner': { open: BasicIndex },
        'team top': { priority: BTreeIndex, owner: BasicIndex },
      }[view],
    );
    const [users, setUser] = load(tables.users, { id: BasicIndex, team: BasicIndex });
    const open = (q) => q.from({ issue: issues }).where(({ issue }) => eq(issue.open, true));
    const top = (q) => q.orderBy(({ issue }) => issue.priority).limit(TOP);
    const inTeam = (q) =>
      q
        .innerJoin({ user: users }, ({ issue, user }) => eq(issue.owner, user.id))
        .where(({ user }) => eq(user.team, TEAM))
        .select(({ issue }) => ({ id: issue.id, priority: issue.priority }));
    const query = {
      top: (q) => top(open(q)),
      'by owner': open,
      'team top': (q) => top(inTeam(open(q))),
    }[view];
    return {
      open() {
        const live = db.createLiveQueryCollection({ query, startSync: true, gcTime: 0 });
        const close = () => live.cleanup();
        if (view !== 'by owner') return { read: () => idsOf(live.values()), close };
        // Its groupBy gives totals, not rows. An index on the result holds the rows of each owner.
        const owners = live.createIndex((row) => row.owner, { indexType: BasicIndex });
        return { read: () => owners, idsIn: (_, owner) => [...owners.lookup('eq', owner)], close };
      },
      setIssue,
      setUser,
    };
  },

  plain: (view, tables) => arrays(view, tables, topBySorting),
  /** Plain code that never sorts: it keeps the best 50 as it goes, and has no 51st row to give. */
  'one pass': (view, tables) => arrays(view, tables, topInOnePass),
  /** Hashwood's first result, timed in turns with its answer to a bulk change. */
  afresh: (view, tables) => libraries.hashwood(view, tables),
};

function expectedAnswer(view, { issues, users }) {
  const open = issues.filter((issue) => issue.open);
  if (view === 'by owner') {
    const owned = users.map(() => []);
    for (const { id, owner } of open) owned[owner].push(id);
    return owned;
  }
  const shown = view === 'top' ? open : open.filter(({ owner }) => users[owner].team === TEAM);
  return idsOf(shown.sort(byPriority).slice(0, TOP));
}

export async function prepare({ library, group, size, random }) {
  const [view] = group.split(',');
  // No two priorities are equal, so there is one right answer.
  const issueFor = (id) => ({
    id,
    owner: random(USERS),
    open: random(2) === 0,
    priority: random(10_000) * size + id,
  });
  // Each move enters or leaves the team on show, so none can be ignored.
  const moved = (user) => ({ ...user, team: user.team === TEAM ? TEAM + 1 : TEAM });
  const tables = {
    issues: range(size).map(issueFor),
    users: range(USERS).map((id) => ({ id, team: random(TEAMS) })),
  };
  const store = await libraries[library](view, tables);
  const setIssue = (issue) => store.setIssue((tables.issues[issue.id] = issue));
  const setUser = (user) => store.setUser((tables.users[user.id] = user));

  let live;
  function reopen() {
    live?.close?.();
    live = store.open();
    return live.read();
  }

  function check() {
    const result = live.read();
    const answer =
      view === 'by owner'
        ? range(USERS).map((owner) => live.idsIn(result, owner).sort((a, b) => a - b))
        : result;
    if (!sameData(answer, expectedAnswer(view, tables)))
      throw new Error(`${library} gives a wrong answer for "${view}"`);
    return true;
  }

  /** Checks the whole answer after some steps, and after the last. While they are timed, it checks what is cheap to. */
  function workload(step, steps = 1) {
    return () => {
      reopen();
      range(steps).forEach(step);
      check();
      const isWhole = (result) =>
        view === 'by owner' ? result !== undefined : result.length === TOP;
      return once(() => isWhole(step()), { verify: check });
    };
  }

  /** Makes each edit and then takes it back, so that the tables keep their proportions. */
  function editing(set, rows, edit) {
    const steps = rows.flatMap((row) => [edit(row), row]);
    // A cycle begins at its second item.
    const next = cycle([steps.pop(), ...steps]);
    return () => {
      set(next());
      return live.read();
    };
  }

  function bulkChange(percentage, before) {
    const original = [...tables.issues];
    before();
    for (const id of range(size)) if (id % 100 < percentage) setIssue(issueFor(id));
    const after = store.bookmark();
    before();
    reopen();
    after();
    check();
    tables.issues = original;
    before();
    check();
    const next = cycle([after, before]);
    return once(() => {
      next()();
      return live.read() !== undefined;
    });
  }

  if (group.endsWith('in bulk')) {
    const original = store.bookmark();
    const change = (percentage) => () => bulkChange(percentage, original);
    return Object.fromEntries(
      PERCENTAGES.map((percentage) => [
        changeOf(percentage),
        library === 'afresh' ? workload(reopen, 0) : change(percentage),
      ]),
    );
  }

  // The first edit is to a row on show, so that a view that failed to follow would fail the check.
  const shown = tables.issues[expectedAnswer(view, tables).flat()[0]];
  const issues = [shown, ...range(EDITS).map(() => tables.issues[random(size)])];
  const users = [tables.users[shown.owner], ...range(EDITS).map(() => tables.users[random(USERS)])];
  const edited = ({ id }) => (id === shown.id ? { ...shown, open: false } : issueFor(id));
  const editIssue = editing(setIssue, issues, edited);
  const editUser = editing(setUser, users, moved);

  function coldEdits() {
    reopen();
    const times = range(600).map(() => {
      const start = performance.now();
      editIssue();
      return performance.now() - start;
    });
    return { took: 1e6 * times.sort((a, b) => a - b)[300], verify: check };
  }

  return {
    [COLD_EDITS]: coldEdits,
    [FIRST]: workload(reopen, 0),
    [EDIT]: workload(editIssue),
    [USER_EDIT]: workload(editUser),
    [FIRST_USER_EDIT]: workload(() => reopen() && editUser(), 0),
  };
}

const isFirst = (row) => row.operation === FIRST;

export const targets = [
  { name: 'a first result', rows: isFirst },
  { name: 'the same, over plain code that sorts', rows: isFirst, over: ['plain'], atLeast: 0.334 },
  { name: 'a view after one edit', rows: (row) => row.operation === EDIT, atLeast: 8 },
  { name: 'the same, in a new process', rows: (row) => row.operation === COLD_EDITS, atLeast: 8 },
  {
    name: "one user's edit across the join",
    rows: (row) => row.operation === USER_EDIT,
    atLeast: 10,
  },
  ...PERCENTAGES.map((percentage) => ({
    name: `a change to ${percentage}% of the rows, over hashwood's own first result`,
    rows: (row) => row.operation === changeOf(percentage),
    atLeast: 0.667,
  })),
];
