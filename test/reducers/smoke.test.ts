import { HashMap, List, equals } from 'hashwood';
import { produce } from 'hashwood/reducers';
import { test, expect } from 'vitest';
test('smoke', () => {
  const s = {
    m: HashMap.from([[[1], { t: 1 }]]),
    l: List.of({ n: 1 }, { n: 2 }),
    a: [1],
    nm: new Map([[1, { x: 1 }]]),
  };
  const n = produce(s, (d) => {
    d.m.get([1]).t = 2;
    d.l.get(1).n = 5;
    d.l.unshift({ n: 0 });
    d.l = d.l.filter((x) => x.n !== 1);
    d.a.push(d.m.get([1]));
    d.nm.get(1).x++;
    d.z = List.of({ u: d.a });
  });
  expect(
    equals(n, {
      m: HashMap.from([[[1], { t: 2 }]]),
      l: List.of({ n: 0 }, { n: 5 }),
      a: [1, { t: 2 }],
      nm: new Map([[1, { x: 2 }]]),
      z: List.of({ u: [1, { t: 2 }] }),
    }),
  ).toBe(true);
  expect(
    produce(s, (d) => {
      d.l = d.l.filter(() => true);
      d.m = d.m.mapValues((x) => x);
      [...d.nm];
    }),
  ).toBe(s);
});
