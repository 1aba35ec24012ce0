/** Reading and writing at a pointer. */
import type { BiMap } from '../../collections/bi-map.js';
import type { ChainMap } from '../../collections/chain-map.js';
import type { List } from '../../collections/list.js';
import { checkDepth } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { hasCustomRule, layersOf } from '../../kinds/protocol.js';
import {
  childOf,
  isKeyed,
  isSequence,
  lengthOf,
  Level,
  levelOf,
  putChild,
} from '../../state/levels/levels.js';
import type { Store } from '../../state/levels/levels.js';
import { shallowCopy } from '../../state/levels/shallow-copy.js';
import { Copies } from './copies.js';
import type { Target } from './operation.js';
import { indexNamed } from './pointer.js';

const NOT_STRINGS = 'the keys of the map are not strings';

/** One step of a pointer, in its container. */
interface Place {
  readonly parent: unknown;
  readonly level: Level;
  readonly step: string | number;
  /** What is there, or ABSENT. */
  readonly child: unknown;
}

/** The state as one patch changes it. What it was given, and each value put in, stays as it was. */
export class Edit {
  readonly #copies = new Copies();

  constructor(public root: unknown) {}

  read(target: Target): unknown {
    return target.steps.length ? filledPlaces(this.root, target).pop()!.child : this.root;
  }

  /** Reads a value that is to stand in a second place. */
  share(target: Target): unknown {
    const value = this.read(target);
    this.#copies.release(value);
    return value;
  }

  add(target: Target, value: unknown): void {
    const places = placesOn(this.root, target);
    const last = places.at(-1);
    if (last && isSequence(last.level)) {
      if ((last.step as number) > lengthOf(last.parent)) {
        throw target.misfit('the index is past the end');
      }
      places.pop();
      this.#write(target, places, this.#withItem(last, value));
      return;
    }
    if (last?.child === ABSENT && hasOtherKeys(last.parent as Store, last.level)) {
      throw target.misfit(NOT_STRINGS);
    }
    this.#write(target, places, value);
  }

  replace(target: Target, value: unknown): void {
    this.#write(target, filledPlaces(this.root, target), value);
  }

  /** Returns what was there. */
  remove(target: Target): unknown {
    const places = filledPlaces(this.root, target);
    if (!places.length) throw target.misfit('the root can only be replaced');
    this.#write(target, places, ABSENT);
    return places.at(-1)!.child;
  }

  /** Puts `value` in the last place, and each changed container in the place above it. */
  #write(target: Target, places: readonly Place[], value: unknown): void {
    let next = value;
    for (const place of [...places].reverse()) {
      if (Object.is(next, place.child)) return;
      next = this.#withChild(target, place, next);
    }
    this.root = next;
  }

  #writable({ parent, level }: Place): unknown {
    return this.#copies.has(parent) ? parent : shallowCopy(parent, level);
  }

  #withItem(place: Place, item: unknown): unknown {
    const index = place.step as number;
    let result = this.#writable(place);
    if (place.level === Level.List) result = (result as List<unknown>).insert(index, item);
    else (result as unknown[]).splice(index, 0, item);
    this.#copies.note(place.parent, result, ABSENT, item);
    return result;
  }

  #withChild(target: Target, place: Place, child: unknown): unknown {
    const { parent, level, step } = place;
    if (level === Level.BiMap && child !== ABSENT) {
      // A BiMap's value is a key too, whose hash must not change.
      this.#copies.release(child);
      if ((parent as BiMap<unknown, unknown>).getKey(child, step) !== step) {
        throw target.misfit('the value belongs to another key');
      }
    }
    const result =
      level === Level.Chain && child === ABSENT
        ? (parent as ChainMap<unknown, unknown>).deleteEverywhere(step)
        : putChild(this.#writable(place), level, step, child);
    this.#copies.note(parent, result, place.child, child);
    return result;
  }
}

/** The places from the root down to the target. Only the last may be empty. */
function placesOn(root: unknown, target: Target): Place[] {
  let parent = root;
  return target.steps.map((name, depth) => {
    if (parent === ABSENT) throw target.misfit('the path is missing');
    checkDepth('applyJsonPatch', depth, parent);
    const place = placeIn(parent, name, target);
    parent = place.child;
    return place;
  });
}

function filledPlaces(root: unknown, target: Target): Place[] {
  const places = placesOn(root, target);
  if (places.at(-1)?.child === ABSENT) throw target.misfit('the path is missing');
  return places;
}

function placeIn(parent: unknown, name: string, target: Target): Place {
  const level = levelOf(parent);
  if (!isKeyed(level) && !isSequence(level)) {
    throw target.misfit(`a pointer cannot go into ${show(parent, 3)}`);
  }
  if (hasRuleForOtherKeys(parent, level)) throw target.misfit(NOT_STRINGS);
  const step = isSequence(level) ? indexNamed(name, lengthOf(parent)) : name;
  if (step === undefined) throw target.misfit(`${show(name)} is not an index`);
  return { parent, level, step, child: childOf(parent, level, step) };
}

/** A rule that was written for other keys would throw at a string, or take `""` for 0. */
function hasRuleForOtherKeys(parent: unknown, level: Level): boolean {
  return hasCustomRule(parent) && hasOtherKeys(parent as Store, level);
}

/** Whether a map has keys of another type, as far as its first shows. A new `"7"` would stand beside its `7`. */
function hasOtherKeys(map: Store, level: Level): boolean {
  if (level === Level.Record) return false;
  if (level === Level.Chain) {
    return layersOf(map).some((layer) => hasOtherKeys(layer as Store, Level.Map));
  }
  const [first] = map.keys();
  return map.size > 0 && typeof first !== 'string';
}
