/** Plays one random recipe on `produce`, and on mutable data in which every snapshot is copied at once. */
import { expect, test } from 'vitest';
import { HashMap, List, mergeDeep, setIn } from '../../src/index.js';
import { historyOf, produce, record, snapshot } from '../../src/reducers/index.js';
import { dice, forDice, range } from '../support/random.js';

/** A part only ever moves within its own depth, so no recipe can make a cycle. */
const DEPTH = 4;
const MAKERS = {
  record: (items) => ({ ...items }),
  array: (items) => items,
  Map: (items) => new Map(items.entries()),
  List: (items) => List.from(items),
  HashMap: (items) => HashMap.from(items.entries()),
};
const KINDS = Object.keys(MAKERS);

/** The library, on real containers of two children each. */
const real = {
  make: (kind, items) => MAKERS[kind](items),
  kindOf: (x) => x[Symbol.toStringTag] ?? (Array.isArray(x) ? 'array' : 'record'),
  read: (x, at) => (x.get ? x.get(at) : x[at]),
  write: (x, at, value) => (x.set ? x.set(at, value) : (x[at] = value)),
  snapshot,
  use: (saved) => saved,
  setIn: (x, at, value) => setIn(x, [at], value),
  mergeDeep: (x, at, value) => mergeDeep(x, { [at]: value }),
  start: historyOf,
  record,
  steps: (history) => history.past.toArray().flatMap(({ before, after }) => [before, after]),
};

const copy = (x) => (typeof x === 'object' ? { kind: x.kind, items: x.items.map(copy) } : x);

const model = {
  make: (kind, items) => ({ kind, items }),
  kindOf: (x) => x.kind,
  read: (x, at) => x.items[at],
  write: (x, at, value) => (x.items[at] = value),
  snapshot: copy,
  use: copy,
  setIn: (x, at, value) => ({ ...x, items: copy(x).items.with(at, value) }),
  mergeDeep: (x, at, value) => ({ ...x, items: copy(x).items.with(at, value) }),
  start: (present) => ({ present, past: [] }),
  record: ({ present, past }, next) => ({
    present: copy(next),
    past: [...past, copy(present), copy(next)],
  }),
  steps: (history) => history.past,
};

/** It reads every part, so a draft that survived its recipe throws here. */
function textOf(world, x) {
  if (typeof x !== 'object') return String(x);
  return `${world.kindOf(x)}(${[0, 1].map((at) => textOf(world, world.read(x, at)))})`;
}

const textsOf = (world, { history }) =>
  [history.present, ...world.steps(history)].map((version) => textOf(world, version));

function playerOf(seed, world) {
  const roll = dice(seed);
  let count = 0;
  const kindAt = (depth) => (depth ? KINDS[roll(KINDS.length)] : 'record');
  const valueAt = (depth) =>
    depth === DEPTH ? ++count : world.make(kindAt(depth), [valueAt(depth + 1), valueAt(depth + 1)]);
  const descend = (part, levels) => range(levels).reduce((x) => world.read(x, roll(2)), part);

  function play(draft, saved) {
    const partAt = (depth) => descend(draft.history.present, depth);
    const depth = 1 + roll(DEPTH - 1);
    const store = (value) => world.write(partAt(depth - 1), roll(2), value);
    const move = roll(12);
    if (move < 4) world.write(partAt(DEPTH - 1), roll(2), ++count);
    else if (move === 4) store(partAt(depth));
    else if (move === 5) store(valueAt(depth));
    else if (move === 6) store(world.snapshot(partAt(depth)));
    else if (move === 7) saved.push({ depth: depth - 1, value: world.snapshot(partAt(depth - 1)) });
    else if (move === 8) {
      const from = saved.filter((each) => each.depth <= depth).at(-1);
      if (from) store(world.use(descend(from.value, depth - from.depth)));
    } else if (move === 9) store(world.setIn(partAt(depth), roll(2), valueAt(depth + 1)));
    else if (move === 10) {
      const part = partAt(DEPTH - 1);
      if (world.kindOf(part) !== 'record') return;
      world.write(partAt(DEPTH - 2), roll(2), world.mergeDeep(part, roll(2), ++count));
    } else {
      draft.history = world.record(draft.history, world.setIn(partAt(0), roll(2), valueAt(1)));
    }
  }

  return {
    start: () => ({ history: world.start(valueAt(0)) }),
    /** Gives the snapshots that it took. */
    recipe(draft) {
      const saved = [];
      for (let moves = 1 + roll(25); moves > 0; moves--) play(draft, saved);
      return saved.map(({ value }) => value);
    },
  };
}

test('a snapshot is a value, wherever it is stored and whatever ran before', () => {
  forDice((roll) => {
    const seed = roll(2 ** 30);
    const eager = playerOf(seed, model);
    const expected = eager.start();
    const before = textsOf(model, expected);
    const snapshots = eager.recipe(expected).map((saved) => textOf(model, saved));

    const state = playerOf(seed, real).start();
    for (let run = 0; run < 2; run++) {
      const player = playerOf(seed, real);
      player.start();
      let taken;
      const next = produce(state, (draft) => void (taken = player.recipe(draft)));
      expect(textsOf(real, next)).toEqual(textsOf(model, expected));
      expect(taken.map((saved) => textOf(real, saved))).toEqual(snapshots);
      expect(textsOf(real, state)).toEqual(before);
    }
  }, 1500);
});
