import { HashMap, OrderedMap, SortedMap } from 'hashwood';
import { filtered, perGroup, grouped, sorted, summarized } from 'hashwood/selectors';
import { expectTypeOf, test } from 'vitest';

type Issue = { owner: string; tags: string[]; hours: number | null; due?: Date };
declare const issues: OrderedMap<[string, number], Issue>;

test('summarized gives a field of the right type for each column', () => {
  const select = summarized({
    hours: { sum: (issue: Issue) => issue.hours },
    mean: { mean: (issue: Issue) => issue.hours },
    due: { min: (issue: Issue) => issue.due },
  });
  expectTypeOf(select(issues)).toEqualTypeOf<{
    readonly count: number;
    readonly hours: number;
    readonly mean: number | undefined;
    readonly due: Date | undefined;
  }>();
  // @ts-expect-error The rows are no issues.
  select(HashMap.from({ a: 1 }));
});

test("a column's annotation types the options", () => {
  const byOwner = summarized(
    { hours: { sum: (issue: Issue) => issue.hours } },
    { by: (issue) => issue.owner },
  );
  expectTypeOf(byOwner(issues)).toEqualTypeOf<
    HashMap<string, { readonly count: number; readonly hours: number }>
  >();
  const byTag = summarized({}, { byEach: (issue: Issue) => issue.tags });
  expectTypeOf(byTag(issues)).toEqualTypeOf<HashMap<string, { readonly count: number }>>();
  const byProject = summarized({}, { by: (_: Issue, key: [string, number]) => key[0] });
  expectTypeOf(byProject(issues).get('web')?.count).toEqualTypeOf<number | undefined>();
  const two = summarized({
    a: { sum: (issue: Issue) => issue.hours },
    b: { max: (issue: Issue) => issue.owner },
  });
  expectTypeOf(two(issues).b).toEqualTypeOf<string | undefined>();
  const each = perGroup(() => summarized({ due: { max: (issue: Issue) => issue.due } }));
  const groups = grouped((issue: Issue) => issue.owner)(issues);
  expectTypeOf(each(groups).get('ada')?.due).toEqualTypeOf<Date | undefined>();
});

test('wrong columns and options do not compile', () => {
  // @ts-expect-error A sum is of numbers.
  summarized({ owner: { sum: (issue: Issue) => issue.owner } });
  // @ts-expect-error There is no such total.
  summarized({ hours: { avg: (issue: Issue) => issue.hours } });
  // @ts-expect-error A string is no list of groups.
  summarized({}, { byEach: (issue: Issue) => issue.owner });
  // @ts-expect-error There is no such place.
  sorted((issue: Issue) => issue.due, { columns: [{ nulls: 'top' }] });
});

test('sorted takes columns, and its result has pairs as keys', () => {
  const columns = [{ descending: true }, { locale: new Intl.Collator('sv') }] as const;
  const view = sorted((issue: Issue) => [issue.hours, issue.owner] as const, { columns })(issues);
  expectTypeOf(view).toEqualTypeOf<
    SortedMap<[readonly [number | null, string], [string, number]], Issue>
  >();
  // @ts-expect-error `sorted` has changed the key.
  filtered((_: Issue, key: [string, number]) => key[1] > 0)(view);
});
