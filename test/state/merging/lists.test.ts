import { HashMap, HashSet, List, mergeChanges, OrderedMap } from 'hashwood';
import { historyOf, record, redo, undo } from 'hashwood/reducers';
import { describe, expect, test, vi } from 'vitest';
import { forDice, range, shuffled } from '../../support/random.js';
import { attempt, favouring } from './support.js';

const undone = (before, after, present) => undo({ ...record(historyOf(before), after), present });
const sequences = [
  ['array', (items) => [...items]],
  ['List', (items) => List.from([...items])],
];

describe.each(sequences)('in a %s of rows with ids', (_, make) => {
  const rows = (ids, fields) => make([...ids].map((id) => ({ id, ...fields })));
  const idsOf = (list) => [...list].map(({ id }) => id).join('');
  const mapOf = (list) => OrderedMap.from(list.map((row) => [row.id, row]));

  test.each([
    ['ab', 'aXb', 'abX', 'ab'],
    ['abc', 'Xabc', 'cbaX', 'cba'],
    ['aXb', 'ab', 'cd', 'cdX'],
  ])('undoing %s to %s, once the server has %s, gives %s', (before, after, present, result) => {
    expect(idsOf(undone(rows(before), rows(after), rows(present)).present)).toBe(result);
  });

  test('a row that they add beside one that we removed stays', () => {
    expect(idsOf(favouring('ours', rows('ab'), rows('b'), rows('Nb')))).toBe('Nb');
  });

  test('edits are kept when both sides make one move', () => {
    const edited = rows('ba', { n: 1 });
    expect([...mergeChanges(rows('ab'), rows('ba'), edited)]).toEqual([...edited]);
  });

  test('a path has the index in base, or in ours for a row that both added', () => {
    const versions = [rows('ab'), rows('bxya', { n: 1 }), rows('yab', { n: 2 })];
    expect(attempt(...versions).paths).toEqual([[2], [0, 'n'], [1, 'n']]);
  });

  test('a row moved to two places is a conflict of the lists', () => {
    const [base, ours, theirs] = ['abcde', 'bcadex', 'ybcdea'].map((ids) => rows(ids));
    const pick = vi.fn((conflict) => conflict.theirs);
    expect(idsOf(favouring(pick, base, ours, theirs))).toBe('ybcdexa');
    expect(pick.mock.calls).toEqual([[{ path: [], base, ours, theirs }]]);
  });

  test('ids compare by value, and ours is kept if they bring nothing new', () => {
    const list = (ids, fields) => make([...ids].map((id) => ({ id: [id], ...fields })));
    const merged = favouring('theirs', list('ab'), list('bac', { n: 1 }), list('b', { m: 1 }));
    expect([...merged]).toEqual([
      { id: ['b'], n: 1, m: 1 },
      { id: ['c'], n: 1 },
    ]);
    const ours = list('bxy');
    expect(mergeChanges(list('ab'), ours, list('bx'))).toBe(ours);
  });

  test.each([[{ id: 'p' }], [{ name: 'z' }]])('an untouched %j makes it a plain list', (last) => {
    const list = (ids) => make([...rows(`${ids}pqrstuvw`), last]);
    expect(attempt(list('ab'), list('Xab'), list('abX')).paths).toEqual([[]]);
  });

  test('a long list in which they repeat an id loses no row', () => {
    const base = range(1100).map((id) => ({ id }));
    const [ours, theirs] = [base.slice(1), [...base, { id: 'x', n: 1 }, { id: 'x', n: 2 }]];
    expect([...mergeChanges(...[base, ours, theirs].map(make))]).toEqual(theirs.slice(1));
  });

  function edited(list, side, roll) {
    const result = roll(6) ? [...list] : shuffled(list, roll);
    for (let count = roll(5); count > 0; count--) {
      const [at, kind, id] = [roll(result.length || 1), roll(6), `new${roll(6)}`];
      if (kind === 0 || !result.length) {
        if (!result.some((row) => row.id === id)) result.splice(roll(result.length + 1), 0, { id });
      } else if (kind === 1) result.splice(at, 1 + roll(2));
      else if (kind === 2) result[at] = { ...result[at], [side]: count };
      else if (kind === 3) result[at] = { ...result[at], both: roll(2) };
      else {
        const block = result.splice(at, kind === 4 ? 1 : 1 + roll(9));
        result.splice(roll(result.length + 1), 0, ...block);
      }
    }
    return roll(8) ? result : result.map((row) => ({ ...row, seen: side }));
  }
  const baseFrom = (roll) => range(roll([5, 12, 90][roll(3)])).map((id) => ({ id }));

  test('a merge is that of OrderedMaps', () => {
    forDice((roll) => {
      const base = baseFrom(roll);
      const versions = [base, edited(base, 'o', roll), edited(base, 't', roll)];
      const [lists, maps] = [versions.map(make), versions.map(mapOf)];
      expect(attempt(...lists).paths?.length).toBe(attempt(...maps).paths?.length);
      for (const side of ['ours', 'theirs'])
        expect([...favouring(side, ...lists)]).toEqual([...favouring(side, ...maps).values()]);
    }, 600);
  });

  test('undo and redo are those of OrderedMaps', () => {
    forDice((roll) => {
      const before = baseFrom(roll);
      const after = edited(before, 'user', roll);
      const versions = [before, after, edited(after, 'server', roll)];
      const history = undone(...versions.map(make));
      const back = [...history.present];
      expect(back).toEqual([...undone(...versions.map(mapOf)).present.values()]);
      if (!history.future.size) return;
      const later = edited(back, 'later', roll);
      const future = List.of({ before: mapOf(back), after: mapOf(versions[2]) });
      expect([...redo({ ...history, present: make(later) }).present]).toEqual([
        ...redo({ ...historyOf(mapOf(later)), future }).present.values(),
      ]);
    }, 300);
  });
});

test('a merge of long Lists reads only the rows near what came, went or moved', () => {
  let reads = 0;
  const counted = (id) => new Proxy({ id }, { get: (row, name) => (reads++, row[name]) });
  const base = List.from(range(20_000).map(counted));
  const theirs = base.delete(15_000).insert(500, base.get(15_000)).push({ id: 'y' });
  const ours = base.insert(9000, { id: 'x' });
  reads = 0;
  const merged = mergeChanges(base, ours, theirs);
  expect(reads).toBeLessThan(1000);
  expect([...merged].map(({ id }) => id)).toEqual(
    [...theirs.insert(9001, { id: 'x' })].map(({ id }) => id),
  );
});

test.each([3, 50])('a long List with %i edits of ours is rebased again and again', (count) => {
  let confirmed = List.from(range(1500).map((id) => ({ id })));
  const edit = (list) =>
    range(count).reduce((rows, i) => rows.set(i * 9, { id: i * 9, mine: 1 }), list);
  const change = (list) => edit(list).insert(600, { id: 'x' }).delete(700);
  let current = change(confirmed);
  for (const i of range(5)) {
    const next = confirmed.set(900 + i, { id: 900 + i, seen: 1 }).push({ id: `new${i}` });
    [confirmed, current] = [next, mergeChanges(confirmed, current, next)];
  }
  expect([...current]).toEqual([...change(confirmed)]);
});

describe.each(sequences)('in a %s without ids, doubt is a conflict', (_, make) => {
  const merge = (...versions) => attempt(...versions.map(make));

  test.each([
    ['arrays', (tags) => tags],
    ['Lists', (tags) => List.from(tags)],
    ['sets', (tags) => HashSet.from(tags)],
    ['records', (tags) => ({ ...tags })],
  ])('a row is another row unless a field is alike, in %s too', (_, tagsOf) => {
    for (const rowOf of [
      (row) => row,
      (row) => HashMap.from(row),
      (row) => new Map(Object.entries(row)),
    ]) {
      const row = (text, tags, more) => [
        rowOf({ text, qty: text.length, tags: tagsOf(tags), ...more }),
      ];
      const [base, ours] = [row('eggs', ['dairy']), row('eggs', ['dairy'], { note: 1 })];
      expect(merge(base, ours, row('bread', ['bakery'])).paths).toEqual([[0]]);
      expect([...merge(base, ours, row('egg', ['dairy', 'fresh'])).merged]).toEqual(
        row('egg', ['dairy', 'fresh'], { note: 1 }),
      );
    }
  });

  test('cells that only seem to shift', () => {
    const versions = ['x0111010y', 'x1011110y', 'x0101010Y'];
    expect(merge(...versions).paths).toEqual([[]]);
    expect([...favouring('ours', ...versions.map(make))].join('')).toBe('x1011110Y');
    expect([...merge('0111010y', '1011110y', '0111010Y').merged].join('')).toBe('1011110Y');
    expect([...merge('0111010', '1011110', '0101010y').merged].join('')).toBe('1010110y');
  });

  test('cells merge by position or not at all', () => {
    forDice((roll) => {
      const base = range(4 + roll(8)).map(() => roll(2));
      const [ours, theirs] = range(2).map(() => base.map((cell) => (roll(4) ? cell : 1 - cell)));
      const byPosition = base.map((cell, at) => (ours[at] === cell ? theirs[at] : ours[at]));
      expect([...(merge(base, ours, theirs).merged ?? byPosition)]).toEqual(byPosition);
    }, 1000);
  });

  test('a row that both sides move and edit', () => {
    const [a, b, c, d] = [...'abcd'].map((name) => ({ name }));
    const [mine, other] = [
      { ...a, n: 1 },
      { ...a, m: 1 },
    ];
    const [base, ours] = [
      [a, b, c, d],
      [b, c, d, mine],
    ];
    for (const theirs of [
      [b, c, other, d],
      [b, c, d, other],
    ]) {
      expect(merge(base, ours, theirs).paths).toEqual([[]]);
      expect([...favouring('theirs', ...[base, ours, theirs].map(make))]).toEqual(theirs);
    }
    expect([...merge(base, ours, [b, 0, c, d, mine]).merged]).toEqual([b, 0, c, d, mine]);
  });

  test('a new value that both sides add, in different places', () => {
    expect(merge(['bug'], ['bug', 'ui'], ['ui', 'bug']).paths).toEqual([[]]);
    expect(merge('abc', 'abx', 'xabc').paths).toEqual([[]]);
    expect([...favouring('theirs', ...['b', 'bu', 'ub'].map(make))]).toEqual(['u', 'b']);
    expect([...merge('a-bcd', 'a-b-cd', 'a-bcd-').merged].join('')).toBe('a-b-cd-');
  });
});

describe('whole', () => {
  const versions = [
    ['web', 1],
    ['api', 1],
    ['web', 7],
  ].map((parent) => ({ parent }));

  test('makes a container one value', () => {
    const whole = vi.fn((_value, path) => path.at(-1) === 'parent');
    expect(mergeChanges(...versions)).toEqual({ parent: ['api', 7] });
    expect(attempt(...versions, { whole }).paths).toEqual([['parent']]);
    expect(whole.mock.calls).toEqual([
      [versions[0], []],
      [['web', 1], ['parent']],
    ]);
    expect(mergeChanges(...versions, { whole, conflicts: 'theirs' })).toEqual(versions[2]);
  });

  test('must be a function', () => {
    const merge = () => mergeChanges(0, 0, 0, { whole: true });
    expect(merge).toThrow(TypeError);
    expect(merge).toThrow('mergeChanges: expected a function as `whole`');
  });

  test.each([
    [
      ['web', 1],
      ['api', 1],
      ['api', 7],
      ['api', 7],
    ],
    [
      [0, 0, null],
      [1, 0, null],
      [1, 7, null],
      [1, 7, null],
    ],
    [
      [0, 2, 3, 4],
      [1, 2, 3, 4],
      [1, 2, 3, 7],
      [0, 2, 3, 7],
    ],
    [
      [0, 2],
      [1, 2],
      [1, 2, 7],
      [0, 2, 7],
    ],
    [
      [0, 2, 3],
      [0, 2],
      [7, 2],
      [7, 2, 3],
    ],
    [
      [0, { n: 0 }],
      [1, { n: 0 }],
      [1, { n: 7 }],
      [0, { n: 7 }],
    ],
  ])('undoing %j to %j, once the server has %j, gives %j', (...parents) => {
    const [before, after, present, result] = parents.map((parent) => ({ parent }));
    expect(undone(before, after, present).present).toEqual(result);
  });
});
