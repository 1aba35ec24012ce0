/**
 * Small lists that merge by stretch, in a shorthand. `a` is a string, `A` a row with an id, and `#a`
 * a row with none. A last `o` or `t` is a field that ours or theirs gave the row.
 */
import { List, mergeChanges } from 'hashwood';
import { describe, expect, test } from 'vitest';
import { range } from '../../support/random.js';
import { attempt, favouring } from './support.js';

function itemOf(word) {
  const [, id, name, marks] = /^(?:([A-Z])|#(.))(.*)$/.exec(word) ?? [];
  if (marks === undefined) return word;
  const fields = Object.fromEntries([...marks].map((mark) => [mark, true]));
  return id ? { id, ...fields } : { name, kind: 'row', ...fields };
}

const itemsOf = (text) => text.split(' ').filter(Boolean).map(itemOf);

describe.each([
  ['an array', (items) => items],
  ['a List', (items) => List.from(items)],
])('in %s', (_, make) => {
  const versionsOf = (texts) => texts.split('/').map((text) => make(itemsOf(text)));

  test.each([
    ['a row takes both edits behind a new item', 'C / Co / b Ct', 'b Cot'],
    ['a row is edited beside a removal that both made', 'A a / Ao / A', 'Ao'],
    ['a moved row takes its edit behind a new one', 'A B / Ao B / B Bt A', 'B Bt Ao'],
    ['a row is edited beside one that became a string', '#c #b / #c #a / a #bt', 'a #at'],
    ['neighbours are each replaced', 'a b c / x y c / a y z', 'x y z'],
    ['both remove one of a run', 'd e d d / d e d / d d', 'd d'],
    ['one insertion ends the other', ' / A / At A', 'At A'],
    ['one insertion starts and ends the other', ' / a / a a', 'a a'],
    ['a known value is added and written', 'a b / a b a / a a', 'a a a'],
    ['two places get one value', 'a b c d / x b c d e / a b x d', 'x b x d e'],
    ['a new row follows its neighbour past a move', 'A B C D / A B C D F / C D A', 'C D F A'],
  ])('%s: %s gives %s', (_, texts, merged) => {
    expect([...mergeChanges(...versionsOf(texts))]).toEqual(itemsOf(merged));
  });

  test.each([
    ['cells merge otherwise by position', 'A B / D A / A A', 'D A', 'D A A'],
    ['cells are written on both sides', 'A B C / Co A A / At B C', 'Co A A', 'At B C'],
    ['one side moves what the other replaces', 'a A / A B / A a', 'A B', 'A a'],
    ['an edit is to a row that may have gone', 'a #a / a / #at #b', 'a', '#at #b'],
    ['an edited row is one of two with its id', 'A / / At At', '', 'At At'],
    ['an id would come twice', 'a A / Ao A / a At', 'Ao A', 'a At'],
    ['a row is added and written', 'a / #a / a #a', '#a', 'a #a'],
    ['equal additions would stand side by side', 'b / b b a / b b', 'b b a', 'b b'],
    ['either of two equal rows may have gone', 'B B A / B A / B A B', 'B A', 'B A B'],
    ['a moved item is removed', 'b B / B b / ', 'b', ''],
    ['an edited row is replaced', 'A / Ao / B', 'B Ao', 'B'],
    ['an edited row is removed, beside a common one', 'A / C Ao / C', 'C Ao', 'C'],
    ['an id repeats in two versions', 'B D A A / B D Ao / B D A C A', 'B D Ao', 'B D A C A'],
    ['a row moves two ways', 'A B C D E / A C B D Eo / A B D E C', 'A C B D Eo', 'A B D Eo C'],
    ['a replaced item is rewritten', 'c b D / B c / c C D', 'B c', 'B c C'],
    ['strings are no edits of each other', 'e d / d a / f d d', 'd d a', 'f d d a'],
    ['a moved row may be an edited one', 'a #a #b #c / #c a #b / #a a #ct', '#c a #b', 'a #ct'],
    [
      'two edits may be of one row',
      '#b #b #a / #bo #ao / #bt #b #a #c',
      '#bo #ao #c',
      '#bt #b #a #c',
    ],
  ])('it is a conflict when %s: %s', (_, texts, ours, theirs) => {
    const versions = versionsOf(texts);
    expect(attempt(...versions).paths).toHaveLength(1);
    expect([...favouring('ours', ...versions)]).toEqual(itemsOf(ours));
    expect([...favouring('theirs', ...versions)]).toEqual(itemsOf(theirs));
  });
});

describe('a long List of rows with ids', () => {
  const leavesOf = (tree) => (Array.isArray(tree) ? [tree] : tree.children.flatMap(leavesOf));
  function leavesApart(list, other) {
    const shared = new Set(leavesOf(other.contents));
    return leavesOf(list.contents).filter((leaf) => !shared.has(leaf)).length;
  }
  const marked = (list, indexes, mark) =>
    indexes.reduce((rows, at) => rows.set(at, { id: at, [mark]: true }), list);
  const base = List.from(range(3200).map((id) => ({ id })));
  const inEachLeaf = range(100).map((leaf) => 32 * leaf);
  const theirs = marked(base, inEachLeaf, 't');

  test.each([1, 16, 32])('with %i edits of ours comes out on their leaves', (count) => {
    const indexes = range(count).map((leaf) => 32 * leaf + 5);
    const merged = mergeChanges(base, marked(base, indexes, 'o'), theirs);
    expect([...merged]).toEqual([...marked(theirs, indexes, 'o')]);
    expect(leavesApart(merged, theirs)).toBe(count);
  });

  test('with more comes out on ours', () => {
    const ours = marked(base, range(33), 'o');
    const merged = mergeChanges(base, ours, marked(base, [3000], 't'));
    expect(leavesApart(merged, ours)).toBe(1);
  });

  test('is ours if they bring nothing new', () => {
    const ours = marked(theirs, [5], 'o');
    expect(mergeChanges(base, ours, theirs)).toBe(ours);
  });
});

test('shared parts that both sides changed are merged, unless they unfold into too many', () => {
  const doubled = (leaf, levels) => range(levels).reduce((part) => ({ a: part, b: part }), leaf);
  const versionsOf = (levels) =>
    [{}, { o: 1 }, { t: 1 }].map((fields) => doubled({ n: 1, ...fields }, levels));
  expect(mergeChanges(...versionsOf(3))).toEqual(doubled({ n: 1, o: 1, t: 1 }, 3));
  expect(() => mergeChanges(...versionsOf(16))).toThrow(/^mergeChanges: shared parts exceed/);
});
