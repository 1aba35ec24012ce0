import { HashMap, memoize } from 'hashwood';
import { filtered } from 'hashwood/selectors';
import { expect, test } from 'vitest';

const words = HashMap.from({ a: 'fox', b: 'hen' });
const matching = (query) => filtered((word) => word.includes(query));

test('clear drops the selectors of one memoized function, which then caches again', () => {
  const [search, other] = [memoize(matching), memoize(matching)];
  const [before, kept] = [search('o'), other('o')];
  search.clear();
  expect(search('o')).not.toBe(before);
  expect(search('o')).toBe(search('o'));
  expect([...search('o')(words).values()]).toEqual(['fox']);
  expect(other('o')).toBe(kept);
});

test('a promise that rejects after clear does not drop its successor', async () => {
  const answers = [Promise.reject(new Error('offline')), Promise.resolve('fox')];
  const load = memoize((_query) => answers.shift());
  const failed = load('o');
  load.clear();
  const retried = load('o');
  await expect(failed).rejects.toThrow('offline');
  expect(load('o')).toBe(retried);
});
