import { HashMap, memoize, OrderedMap, SortedMap } from 'hashwood';
import {
  filtered,
  grouped,
  indexed,
  joined,
  mapped,
  perGroup,
  reduced,
  sorted,
} from 'hashwood/selectors';
import { expectTypeOf, test } from 'vitest';

type Key = [org: string, number: number];
type Issue = { owner: number; priority: number; tags: string[] };
type User = { name: string };

const hashed = HashMap.empty<Key, Issue>();
const ordered = OrderedMap.empty<Key, Issue>();
const ranked = SortedMap.empty<Key, Issue>();
const users = HashMap.empty<number, User>();

test('joined keeps the type and keys of its left side', () => {
  const names = joined(
    (issue: Issue) => issue.owner,
    (issue, user: User | undefined) => {
      expectTypeOf(issue).toEqualTypeOf<Issue>();
      return user?.name ?? '';
    },
  );
  expectTypeOf(names(hashed, users)).toEqualTypeOf<HashMap<Key, string>>();
  expectTypeOf(names(ordered, users)).toEqualTypeOf<OrderedMap<Key, string>>();
  expectTypeOf(names(ranked, SortedMap.from(users))).toEqualTypeOf<SortedMap<Key, string>>();
  // @ts-expect-error The sides are swapped.
  names(users, hashed);
  // @ts-expect-error The right side holds no users.
  names(hashed, HashMap.empty<number, Issue>());
  // @ts-expect-error An owner is no key of the right side.
  names(hashed, HashMap.empty<string, User>());
});

test('joined makes its callback allow for a missing row', () => {
  joined(
    (issue: Issue) => issue.owner,
    // @ts-expect-error The user may be undefined.
    (_issue, user: User) => user.name,
  );
});

test('one to many is a join to groups', () => {
  const byOwner = grouped((issue: Issue) => issue.owner);
  const counts = joined(
    (_user: User, id: number) => id,
    (_user, owned: OrderedMap<Key, Issue> | undefined) => owned?.size ?? 0,
  );
  expectTypeOf(counts(users, byOwner(ordered))).toEqualTypeOf<HashMap<number, number>>();
});

test('indexed keeps the type of its input in each group', () => {
  const byTag = indexed((issue: Issue) => issue.tags);
  expectTypeOf(byTag(hashed)).toEqualTypeOf<HashMap<string, HashMap<Key, Issue>>>();
  expectTypeOf(byTag(ordered)).toEqualTypeOf<HashMap<string, OrderedMap<Key, Issue>>>();
  // @ts-expect-error A bare string is no list of labels.
  indexed((user: User) => user.name);
});

test('perGroup gives what its selectors give', () => {
  const groups = grouped((issue: Issue) => issue.owner)(ordered);
  const counts = perGroup(() =>
    reduced(
      0,
      (n, _issue: Issue) => n + 1,
      (n) => n - 1,
    ),
  );
  expectTypeOf(counts(groups)).toEqualTypeOf<HashMap<number, number>>();
  expectTypeOf(counts(SortedMap.from(groups))).toEqualTypeOf<SortedMap<number, number>>();
  // @ts-expect-error Its values are no groups.
  counts(ordered);
});

test('perGroup keeps the types of a generic selector', () => {
  const groups = grouped((issue: Issue) => issue.owner)(ordered);
  const columns = perGroup(() => sorted((issue: Issue) => issue.priority));
  expectTypeOf(columns(groups)).toEqualTypeOf<HashMap<number, SortedMap<[number, Key], Issue>>>();
  const urgent = perGroup(() => filtered((issue: Issue) => issue.priority < 1));
  expectTypeOf(urgent(groups)).toEqualTypeOf<HashMap<number, OrderedMap<Key, Issue>>>();
  const owners = perGroup(() => mapped((issue: Issue) => issue.owner));
  expectTypeOf(owners(groups)).toEqualTypeOf<HashMap<number, OrderedMap<Key, number>>>();
  const tags = perGroup((_owner: number) => indexed((issue: Issue) => issue.tags));
  expectTypeOf(tags(groups).get(1)!).toEqualTypeOf<HashMap<string, OrderedMap<Key, Issue>>>();
  // @ts-expect-error Its groups hold no issues.
  columns(HashMap.empty<number, typeof users>());
});

test('perGroup takes a chain whose input is annotated', () => {
  const groups = grouped((issue: Issue) => issue.owner)(ordered);
  const firsts = perGroup(() => {
    const byPriority = sorted((issue: Issue) => issue.priority);
    return (group: OrderedMap<Key, Issue>) => byPriority(group).first()?.[1];
  });
  expectTypeOf(firsts(groups)).toEqualTypeOf<HashMap<number, Issue | undefined>>();
  const emptied = perGroup(() => (_group: OrderedMap<Key, Issue>) => ranked);
  expectTypeOf(emptied(groups)).toEqualTypeOf<HashMap<number, SortedMap<Key, Issue>>>();
});

test('a memoized factory keeps the type of its selector, and can be cleared', () => {
  const tagged = memoize((tag: string) => filtered((issue: Issue) => issue.tags.includes(tag)));
  expectTypeOf(tagged('bug')(ordered)).toEqualTypeOf<OrderedMap<Key, Issue>>();
  expectTypeOf(tagged.clear()).toBeVoid();
});
