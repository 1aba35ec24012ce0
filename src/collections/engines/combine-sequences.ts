import { ABSENT } from '../../kinds/absent.js';
import { scan } from '../../slots/cursor.js';
import type { Slots } from '../../slots/slots.js';
import { plannedValue } from '../../trie/combine.js';
import type { Plan } from '../../trie/combine.js';
import { eitherKey } from '../../trie/diff.js';
import type { Visitor } from '../../trie/diff.js';
import type { SequenceEngine } from './engine.js';

/** A side this many times smaller is cheaper to look up key by key than to walk beside the other. */
const LOPSIDED = 8;

/** `Engine.combine` for the engines that keep an order: the left side's order comes first. */
export function combineSequences<S>(engine: SequenceEngine<S>, a: S, b: S, plan: Plan): S {
  const valueAt = engine.width - 1;
  const sizeA = engine.size(a);
  const sizeB = engine.size(b);
  const get = (state: S, key: unknown): unknown => engine.get(state, key, ABSENT);
  let result = a;
  const settle: Visitor = (key, mine, otherKey, theirs) => {
    const target = eitherKey(key, otherKey);
    const value = plannedValue(plan, target, mine, theirs);
    if (!Object.is(value, mine)) result = engine.write(result, a, target, value);
  };
  const slots: Slots = [];
  const collect = (key: unknown, value: unknown): void => {
    if (valueAt) slots.push(key);
    slots.push(value);
  };

  if (!sizeA) return plan.right && sizeB ? b : a;
  if (plan.right && engine.order === 'sorted' && sizeA * LOPSIDED < sizeB) {
    // Key order is the same from either side, so the few can go into the many.
    result = b;
    scan(engine.cursor(a), valueAt, (key, mine) => {
      const theirs = get(b, key);
      const value = plannedValue(plan, key, mine, theirs);
      // Of two equal keys, the left one stays.
      result = engine.write(result, b, key, ABSENT);
      result = engine.write(result, b, key, value);
    });
    return result;
  }
  if (plan.left && (plan.thorough || sizeB * LOPSIDED < sizeA)) {
    scan(engine.cursor(b), valueAt, (key, theirs) => {
      const index = engine.indexOf(a, key);
      if (index < 0) settle(ABSENT, ABSENT, key, theirs);
      else settle(engine.keyAtIndex(a, index), engine.valueAtIndex(a, index), key, theirs);
    });
    return result;
  }
  if (!plan.right && sizeA * LOPSIDED < sizeB) {
    return engine.transform(a, (key, mine) => plannedValue(plan, key, mine, get(b, key)));
  }
  if (sizeB * LOPSIDED < sizeA) {
    // Only an intersection comes this far.
    const indexes: number[] = [];
    scan(engine.cursor(b), 0, (key) => indexes.push(engine.indexOf(a, key)));
    for (const index of indexes.filter((i) => i >= 0).sort((i, j) => i - j)) {
      collect(engine.keyAtIndex(a, index), engine.valueAtIndex(a, index));
    }
    return engine.load(slots);
  }
  if (plan.both) {
    engine.diff(a, b, settle);
    return result;
  }
  let kept = 0;
  engine.diff(a, b, (key, mine, otherKey, theirs) => {
    if (otherKey === ABSENT) {
      kept++;
      collect(key, mine);
    } else if (key === ABSENT && plan.right) collect(otherKey, theirs);
  });
  return kept === sizeA && slots.length === kept * engine.width ? a : engine.load(slots);
}
