import { produce as immerProduce } from 'immer';
import { describe, expect, test } from 'vitest';
import { HashMap, List } from '../../src/index.js';
import { produce, snapshot } from '../../src/reducers/index.js';

describe('a value that the recipe put in and still holds', () => {
  test('may be edited directly after it was read through the draft', () => {
    const next = produce({ rows: List.empty() }, (draft) => {
      const row = { tags: [], rank: 0 };
      draft.rows.push(row);
      draft.rows.get(0).tags.push('bug');
      row.rank = 1;
      expect(draft.rows.get(0).rank).toBe(1);
    });
    expect(next.rows.toArray()).toEqual([{ tags: ['bug'], rank: 1 }]);
  });

  test('may grow between reads, as an array or a Map', () => {
    const next = produce({}, (draft) => {
      const rows = (draft.rows = []);
      const byId = (draft.byId = new Map());
      for (const id of [0, 1, 0, 2]) {
        if (!draft.rows.some((row) => row.id === id)) rows.push({ id });
        if (!byId.has(id)) byId.set(id, { count: 0 });
        draft.byId.get(id).count++;
      }
    });
    expect(next.rows).toEqual([{ id: 0 }, { id: 1 }, { id: 2 }]);
    expect([...next.byId.values()]).toEqual([{ count: 2 }, { count: 1 }, { count: 1 }]);
  });

  test.each([
    ['object', () => ({ n: 0 }), (object) => object.n++],
    ['array', () => [], (array) => array.push(1)],
    ['Map', () => new Map([[0, 0]]), (map) => map.set(0, map.get(0) + 1)],
    ['Set', () => new Set(), (set) => set.add(set.size)],
  ])('is refused if it is an %s that is edited both ways', (_, make, edit) => {
    const recipe = (draft) => {
      const value = make();
      draft.set('value', value);
      edit(draft.get('value'));
      edit(value);
    };
    expect(() => produce(HashMap.empty(), recipe)).toThrow(/through the draft and then edited/);
  });

  test('may have a getter that gives a new object each time', () => {
    const next = produce({}, (draft) => {
      draft.value = {
        n: 0,
        get fresh() {
          return [];
        },
      };
      draft.value.n++;
    });
    expect(next.value.n).toBe(1);
  });
});

describe('a search by identity', () => {
  test('finds an item that was put in an array', () => {
    const [pushed, assigned] = [{ n: 1 }, { n: 2 }];
    produce({ rows: [{ n: 0 }] }, (draft) => {
      draft.rows.push(pushed);
      draft.others = [0, assigned];
      expect([draft.rows.indexOf(pushed), draft.others.lastIndexOf(assigned)]).toEqual([1, 1]);
      expect([draft.rows.includes(pushed), draft.rows.includes(pushed, 2)]).toEqual([true, false]);
      expect([draft.rows.indexOf(draft.rows[0]), draft.rows.indexOf({ n: 1 })]).toEqual([0, -1]);
    });
  });

  test('finds a draft in a new native Set that was made of drafts', () => {
    const next = produce({ rows: [{ n: 0 }, { n: 1 }] }, (draft) => {
      draft.picked = new Set(draft.rows);
      draft.picked.delete(draft.rows[0]);
    });
    expect([...next.picked]).toEqual([{ n: 1 }]);
  });

  test('takes an edited draft for one key until it changes again', () => {
    const next = produce({ row: { n: 0 }, seen: new Set() }, (draft) => {
      draft.row.n = 1;
      draft.seen.add(draft.row).add(draft.row);
      expect(draft.seen.has(draft.row)).toBe(true);
      draft.row.n = 2;
      draft.seen.add(draft.row);
    });
    expect([...next.seen]).toEqual([{ n: 1 }, { n: 2 }]);
  });
});

test("a loop over a native Map's keys sees the writes that it makes", () => {
  const base = new Map([1, 2, 3].map((key) => [key, key]));
  const next = produce(base, (draft) => {
    for (const key of draft.keys()) draft.delete(key + 1);
  });
  expect([...next.keys()]).toEqual([1, 3]);
});

describe("Immer's draft", () => {
  const base = { form: { tags: ['bug'] }, rows: HashMap.from([[1, { tags: [] }]]) };

  test.each([
    ['assigned to a field', (rows, form) => (rows.get(1).tags = form.tags)],
    ['inside a new object', (rows, form) => rows.set(1, { ...form })],
    ['read back', (rows, form) => rows.set(1, { ...form }).get(1).tags.length],
  ])('is stored as its contents when it is %s', (_, edit) => {
    const next = immerProduce(base, (state) => {
      state.rows = produce(state.rows, (rows) => void edit(rows, state.form));
    });
    expect(next.rows.get(1)).toEqual({ tags: ['bug'] });
  });

  test('has a snapshot that outlives it', () => {
    let form;
    immerProduce(base, (state) => void (form = snapshot(state.form)));
    expect(form).toEqual({ tags: ['bug'] });
  });
});

test.each([
  ['an object', (row) => ({ row }), (held) => held.row],
  ['an array', (row) => [[row]], (held) => held[0][0]],
  ['a Map', (row) => new Map([[0, row]]), (held) => held.get(0)],
  ['a List', (row) => List.of(row), (held) => held.get(0)],
])('a stored snapshot of %s that was put in is left alone by later edits', (_, wrap, rowIn) => {
  const next = produce({ rows: HashMap.empty() }, (draft) => {
    draft.form = wrap({ n: 0 });
    draft.rows.set(1, wrap({ n: 0 }));
    draft.saved = { form: snapshot(draft.form), rows: snapshot(draft.rows) };
    rowIn(draft.form).n++;
    rowIn(draft.rows.get(1)).n++;
  });
  const numbersIn = ({ form, rows }) => [rowIn(form).n, rowIn(rows.get(1)).n];
  expect(numbersIn(next)).toEqual([1, 1]);
  expect(numbersIn(next.saved)).toEqual([0, 0]);
});

test("an array's splice gives drafts of what it removed", () => {
  const base = { from: [{ n: 1 }, { n: 2 }], to: [] };
  const next = produce(base, (draft) => {
    const [row] = draft.from.splice(0, 1);
    row.n = 9;
    draft.to.push(row);
  });
  expect([next, base.from[0]]).toEqual([{ from: [{ n: 2 }], to: [{ n: 9 }] }, { n: 1 }]);
});

test('an array that is cut and grown again to its length has lost those items', () => {
  const next = produce([1, 2, 3], (draft) => {
    draft.length = 1;
    draft.length = 3;
  });
  expect(Object.keys(next)).toEqual(['0']);
});

test('a direct push to a new array that was then used through the draft is refused', () => {
  const recipe = (draft) => {
    const items = [1];
    draft.items = items;
    draft.items[0] = 2;
    items.push(3);
  };
  expect(() => produce({}, recipe)).toThrow('then edited directly');
});
