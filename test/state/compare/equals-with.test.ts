import { equals, equalsWith, HashMap, List } from 'hashwood';
import { describe, expect, test } from 'vitest';
import { check } from '../../support/check.js';
import { range } from '../../support/random.js';
import { twin } from '../../support/values.js';
import { forRelated } from '../support.js';

describe('equalsWith', () => {
  const undecided = () => undefined;

  test('is equals when nothing is decided', () => {
    forRelated((a, b) => {
      check(equalsWith(a, b, undecided) === equals(a, b), 'agrees with equals');
      check(equalsWith(a, twin(a), undecided), 'accepts a copy');
    }, 1500);
  });

  test('ignores a field, even one that a side lacks', () => {
    const ignore = (_x, _y, path) => path.at(-1) === 'at' || undefined;
    const wrap = (x) => HashMap.from([[[1], List.of(new Map([[{}, x]]))]]);
    expect(equalsWith(wrap({ n: 1, at: 1 }), wrap({ n: 1 }), ignore)).toBe(true);
    expect(equalsWith(wrap({ n: 1 }), wrap({ n: 1, at: 1 }), ignore)).toBe(true);
    expect(equalsWith(wrap({ n: 1, at: 1 }), wrap({ n: 2, at: 1 }), ignore)).toBe(false);
  });

  test('allows a tolerance, and can refuse what is equal', () => {
    const near = (x, y) => (typeof x === 'number' ? Math.abs(x - y) < 0.01 : undefined);
    expect(equalsWith({ a: [0.1 + 0.2] }, { a: [0.3] }, near)).toBe(true);
    expect(equalsWith([1], [1], (_x, _y, path) => (path.length ? false : undefined))).toBe(false);
  });

  test('each call has a path of its own', () => {
    const paths = [];
    equalsWith({ a: [1] }, { a: [1] }, (_x, _y, path) => void paths.push(path));
    expect(paths).toEqual([[], ['a'], ['a', 0]]);
  });

  test('answers on cyclic data, however dense', () => {
    const graph = (last) => {
      const nodes = range(14).map((id) => ({ links: [], byNode: new Map(), id }));
      for (const node of nodes) node.links.push(...nodes);
      nodes[0].byNode.set(nodes[0], 1);
      nodes[13].id = last;
      return nodes[0];
    };
    expect(equalsWith(graph(1), graph(1), undecided)).toBe(true);
    expect(equalsWith(graph(1), graph(2), undecided)).toBe(false);
  });

  test('a verdict must be a boolean or undefined', () => {
    expect(() => equalsWith(1, 1, () => 0)).toThrow(/^equalsWith: expected a boolean or undefined/);
    expect(() => equalsWith(1, 1)).toThrow(/^equalsWith: expected a function/);
  });
});
