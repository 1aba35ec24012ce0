/** Long histories of single writes, each checked against a native model. The other model tests go wide. */
import { equals, List } from 'hashwood';
import { describe, test } from 'vitest';
import { check, checkSame } from '../../support/check.js';
import { forDice, tally } from '../../support/random.js';
import { validateTree } from '../../tree/validate.js';
import { families, idsInOrder } from '../families.js';
import { contentsOf, validate } from '../validate.js';

const STEPS = 6000;

/** Whether to grow at this step: the size swells and then ebbs, so nodes both split and join. */
const growing = (step, roll) => roll(10) < (step < STEPS / 2 ? 8 : 2);

describe.each(families)('$name', (family) => {
  test('a map that swells and ebbs agrees with a native one at every step', () => {
    forDice((roll) => {
      const { key, options } = family;
      const ids = 1 + roll(family.ids);
      const model = new Map();
      let map = family.Map.empty(options);
      for (let step = 0; step < STEPS; step++, tally.operations++) {
        const id = roll(ids);
        const [old, oldValue] = [map, model.get(id)];
        if (growing(step, roll)) map = map.set(key(id), model.set(id, roll(9)).get(id));
        else map = (model.delete(id), map.delete(key(id)));
        check(map.size === model.size && map.get(key(id)) === model.get(id), 'the new version');
        check(old.get(key(id)) === oldValue, 'the old version');
        check((map === old) === (oldValue === model.get(id)), 'a no-op returns the receiver');
        if (step % 1000 < 999) continue;
        validate(map);
        const entries = idsInOrder(family, model).map((each) => [key(each), model.get(each)]);
        check(equals(map, family.Map.from(entries, options)), 'contents and order');
      }
    }, 2);
  });
});

test('a List that swells and ebbs agrees with an array at every step', () => {
  forDice((roll) => {
    const model = [];
    let list = List.empty();
    for (let step = 0; step < STEPS; step++, tally.operations++) {
      const grow = growing(step, roll) || !model.length;
      const last = model.length - (grow ? 0 : 1);
      const at = [0, last, roll(last + 1)][roll(3)];
      model.splice(at, grow ? 0 : 1, ...(grow ? [step] : []));
      list = grow ? list.insert(at, step) : at === last ? list.pop() : list.delete(at);
      check(list.size === model.length && list.get(at) === model[at], 'the new version');
      if (step % 1000 < 999) continue;
      validateTree(contentsOf(list), 1);
      checkSame([...list], model, 'items');
    }
  }, 10);
});
