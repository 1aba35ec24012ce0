/** Reading and writing at a pointer. */
import type { BiMap } from '../../collections/bi-map.js';
import type { ChainMap } from '../../collections/chain-map.js';
import { checkDepth } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { hasCustomRule, layersOf, traitsOf } from '../../kinds/protocol.js';
import { isKeyed, isSequence, Shape, shapeOf } from '../../state/containers/shapes.js';
import type { Container } from '../../state/containers/shapes.js';
import { shallowCopy } from '../../state/containers/shallow-copy.js';
import { Splices } from '../../state/containers/splices.js';
import { Budget } from './budget.js';
import { Copies } from './copies.js';
import type { Target } from './operation.js';
import { indexNamed } from './pointer.js';

const NOT_STRINGS = 'the keys of the map are not strings';

/** One step of a pointer, in its container. */
interface Place {
  readonly parent: unknown;
  readonly shape: Shape;
  readonly step: string | number;
  /** What is there, or ABSENT. */
  readonly child: unknown;
}

/** The state as one patch changes it. What it was given, and each value put in, stays as it was. */
export class Edit {
  readonly #copies = new Copies();
  readonly #splices = new Splices();
  /** Native Maps whose first key was a string. Finding it again would pass over every deleted one. */
  readonly #stringKeyed = new Set<unknown>();
  readonly #budget: Budget;
  #root: unknown;

  constructor(root: unknown, operations: number) {
    this.#root = root;
    this.#budget = new Budget(operations);
  }

  finish(): unknown {
    this.#splices.settleAll();
    return this.#root;
  }

  /** The value at the target, up to date at every depth. */
  read(target: Target): unknown {
    const value = this.#find(target);
    this.#settle(value);
    return value;
  }

  add(target: Target, value: unknown): void {
    this.#budget.admitNew(value, target.steps.length);
    this.#insert(target, value);
  }

  replace(target: Target, value: unknown): void {
    this.#budget.admitNew(value, target.steps.length);
    this.#overwrite(target, this.#filledPlaces(target), value);
  }

  remove(target: Target): void {
    this.#budget.noteDropped(this.#take(target));
  }

  copy(from: Target, to: Target): void {
    const value = this.#find(from);
    this.#release(value);
    this.#budget.admitCopy(value, to.steps.length);
    this.#insert(to, value);
  }

  move(from: Target, to: Target): void {
    if (from.steps.every((step, i) => step === to.steps[i])) {
      if (to.steps.length > from.steps.length) throw to.misfit('a value cannot go inside itself');
      // It stays where it is, but has to be there.
      this.#find(from);
      return;
    }
    const value = this.#take(from);
    if (to.steps.length > from.steps.length) {
      this.#release(value);
      this.#budget.admitMoved(value, to.steps.length);
    }
    this.#insert(to, value);
  }

  #find(target: Target): unknown {
    return target.steps.length ? this.#filledPlaces(target).pop()!.child : this.#root;
  }

  #settle(value: unknown): void {
    for (const copy of this.#copies.within(value)) this.#budget.spend(this.#splices.settle(copy));
  }

  /** Makes `value` safe to share, to measure and to hash. */
  #release(value: unknown): void {
    this.#settle(value);
    this.#copies.release(value);
  }

  #insert(target: Target, value: unknown): void {
    const places = this.#placesOn(target);
    const last = places.at(-1);
    if (last && isSequence(last.shape)) {
      if ((last.step as number) > this.#splices.lengthOf(last.parent)) {
        throw target.misfit('the index is past the end');
      }
      places.pop();
      this.#write(target, places, this.#withItem(last, value));
      return;
    }
    if (last?.child === ABSENT && !this.#takesStrings(last)) throw target.misfit(NOT_STRINGS);
    this.#overwrite(target, places, value);
  }

  #takesStrings({ parent, shape }: Place): boolean {
    if (this.#stringKeyed.has(parent)) return true;
    if (hasOtherKeys(parent as Container, shape)) return false;
    if (shape === Shape.NativeMap) this.#stringKeyed.add(parent);
    return true;
  }

  /** Removes what is at the target, and returns it. */
  #take(target: Target): unknown {
    const places = this.#filledPlaces(target);
    if (!places.length) throw target.misfit('the root can only be replaced');
    this.#write(target, places, ABSENT);
    return places.at(-1)!.child;
  }

  #overwrite(target: Target, places: readonly Place[], value: unknown): void {
    this.#budget.noteDropped(places.length ? places.at(-1)!.child : this.#root);
    this.#write(target, places, value);
  }

  /** Puts `value` in the last place, and each changed container in the place above it. */
  #write(target: Target, places: readonly Place[], value: unknown): void {
    let next = value;
    for (const place of [...places].reverse()) {
      if (Object.is(next, place.child)) return;
      next = this.#withChild(target, place, next);
    }
    this.#root = next;
  }

  #writable({ parent, shape }: Place): unknown {
    if (this.#copies.has(parent)) return parent;
    const copy = shallowCopy(parent, shape);
    if (!traitsOf(parent)) this.#budget.noteCopied(parent as object, copy as object, shape);
    return copy;
  }

  #withItem(place: Place, item: unknown): unknown {
    const result = this.#splices.insert(this.#writable(place), place.step as number, item);
    this.#copies.note(place.parent, result, ABSENT, item);
    return result;
  }

  #withChild(target: Target, place: Place, child: unknown): unknown {
    const { parent, shape, step } = place;
    if (shape === Shape.BiMap && child !== ABSENT) {
      // A BiMap's value is a key too, whose hash must not change.
      this.#release(child);
      this.#budget.noteHashed(child);
      if ((parent as BiMap<unknown, unknown>).getKey(child, step) !== step) {
        throw target.misfit('the value belongs to another key');
      }
    }
    const result =
      shape === Shape.Chain && child === ABSENT
        ? (parent as ChainMap<unknown, unknown>).deleteEverywhere(step)
        : this.#splices.putChild(this.#writable(place), shape, step, child);
    this.#copies.note(parent, result, place.child, child);
    return result;
  }

  /** The places from the root down to the target. Only the last may be empty. */
  #placesOn(target: Target): Place[] {
    let parent = this.#root;
    return target.steps.map((name, depth) => {
      if (parent === ABSENT) throw target.misfit('the path is missing');
      checkDepth('applyJsonPatch', depth, parent);
      const place = this.#placeIn(parent, name, target);
      parent = place.child;
      return place;
    });
  }

  #filledPlaces(target: Target): Place[] {
    const places = this.#placesOn(target);
    if (places.at(-1)?.child === ABSENT) throw target.misfit('the path is missing');
    return places;
  }

  #placeIn(parent: unknown, name: string, target: Target): Place {
    const shape = shapeOf(parent);
    if (!isKeyed(shape) && !isSequence(shape)) {
      throw target.misfit(`a pointer cannot go into ${show(parent, 3)}`);
    }
    if (hasRuleForOtherKeys(parent, shape)) throw target.misfit(NOT_STRINGS);
    const step = isSequence(shape) ? indexNamed(name, this.#splices.lengthOf(parent)) : name;
    if (step === undefined) throw target.misfit(`${show(name)} is not an index`);
    return { parent, shape, step, child: this.#splices.childOf(parent, shape, step) };
  }
}

/** A rule that was written for other keys would throw at a string, or take `""` for 0. */
function hasRuleForOtherKeys(parent: unknown, shape: Shape): boolean {
  return hasCustomRule(parent) && hasOtherKeys(parent as Container, shape);
}

/** Whether a map has keys of another type, as far as its first shows. A new `"7"` would stand beside its `7`. */
function hasOtherKeys(map: Container, shape: Shape): boolean {
  if (shape === Shape.Record) return false;
  if (shape === Shape.Chain) {
    return layersOf(map).some((layer) => hasOtherKeys(layer as Container, Shape.Map));
  }
  const [first] = map.keys();
  return map.size > 0 && typeof first !== 'string';
}
