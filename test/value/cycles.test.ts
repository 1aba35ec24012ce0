import { expect, test } from 'vitest';
import { equals, HashMap, List } from 'hashwood';
import { forDice, range } from '../support/random.js';
import { doubled } from '../support/values.js';

function ring(length, labelOf = () => 0) {
  const nodes = range(length).map((i) => ({ next: null, label: labelOf(i) }));
  nodes.forEach((node, i) => (node.next = nodes[(i + 1) % length]));
  return nodes[0];
}

class Box {
  constructor(readonly item) {}
  equals(other) {
    return equals(this.item, other.item);
  }
  hashCode() {
    return 0;
  }
}

test('rings are equal when they unfold alike', () => {
  expect(equals(ring(1), ring(1))).toBe(true);
  expect(equals(ring(23), ring(29))).toBe(true);
  expect(equals(ring(500), ring(500))).toBe(true);
  expect(
    equals(
      ring(500),
      ring(500, (i) => +(i === 499)),
    ),
  ).toBe(false);
  expect(
    equals(
      ring(2, (i) => i),
      ring(3, (i) => i % 2),
    ),
  ).toBe(false);
});

test('cycles through collections, native containers and instances are compared', () => {
  const wrappers = [
    List.of,
    (x) => HashMap.from([[1, x]]),
    (x) => new Map([[x, x]]),
    (x) => new Set([1, x, [2]]),
    (x) => new Box(x),
  ];
  for (const wrap of wrappers) {
    const make = (label) => {
      const node = { inner: null, label };
      node.inner = wrap(node);
      return node;
    };
    expect([equals(make(1), make(1)), equals(make(1), make(2))]).toEqual([true, false]);
  }
});

test('an assumption made for a failed match is withdrawn', () => {
  const [x, y, p, q] = [1, 2, 2, 1].map((label) => Object.assign(ring(1), { label }));
  // Matching the sets tries x against p first, which fails; they must not then pass for equal.
  expect(equals([new Set([x, y]), x], [new Set([p, q]), p])).toBe(false);
  expect(equals([new Set([x, y]), x], [new Set([p, q]), q])).toBe(true);
});

test('equals agrees with bisimulation on random graphs', () => {
  forDice((roll) => {
    const nodes = range(2 + roll(8)).map(() => []);
    for (const node of nodes)
      node.push(nodes[roll(nodes.length)], nodes[roll(nodes.length)], +!roll(5));
    let classes = nodes.map(() => 0);
    for (let round = 0; round <= nodes.length; round++) {
      const signs = nodes.map(
        ([a, b, label]) => `${label} ${classes[nodes.indexOf(a)]} ${classes[nodes.indexOf(b)]}`,
      );
      classes = signs.map((sign) => signs.indexOf(sign));
    }
    expect(nodes.map((node) => equals(nodes[0], node))).toEqual(classes.map((each) => each === 0));
  }, 150);
});

test('a difference after a much repeated part is found', () => {
  expect(equals([doubled(), 1], [doubled(), 2])).toBe(false);
  expect(equals([doubled(), doubled(1)], [doubled(), doubled(2)])).toBe(false);
});

test('an equals method that throws leaves no assumption behind', () => {
  let calls = 0;
  class Faulty {
    equals() {
      calls++;
      throw new RangeError('faulty');
    }
    hashCode() {
      return 0;
    }
  }
  const [a, b] = [[new Faulty()], [new Faulty()]];
  expect(() => equals(a, b)).toThrow('faulty');
  expect(calls).toBe(1);
  expect(() => equals([ring(1), a], [ring(1), b])).toThrow('faulty');
  expect(() => equals(a, b)).toThrow('faulty');
});

test('what one comparison of cycles assumed is forgotten by the next', () => {
  const [a, b] = [ring(1), ring(1)];
  expect(equals(a, b)).toBe(true);
  b.label = 2;
  expect(equals(a, b)).toBe(false);
});

test("a cycle is still closed after a user's method has called back in", () => {
  // Not a ring, whose cycle would close before the box is reached.
  const [a, b] = [{ box: new Box([1]) }, { box: new Box([1]) }].map((record) =>
    Object.assign(record, { self: record }),
  );
  expect(equals(a, b)).toBe(true);
});

test('an error from the hashCode of a native Set member is not taken for a cycle', () => {
  class Faulty {
    equals() {
      return true;
    }
    hashCode() {
      throw new RangeError('no hash');
    }
  }
  expect(() => equals(new Set([new Faulty()]), new Set([new Faulty()]))).toThrow('no hash');
});
