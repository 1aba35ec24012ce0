/** Limits for the walks whose result depends on the path, and so cannot skip a repeated part. */
import { isObject, Kind, kindOf } from '../kinds/kinds.js';
import { checkDepth, Limit } from './limits.js';

/** Throws if sharing has multiplied the work beyond what the size of the value justifies. */
export function checkRepeats(where: string, repeated: number, distinct: number): void {
  if (repeated > 1e6 + 1000 * distinct) {
    throw new RangeError(
      `${where}: shared parts exceed the limit of a million repeats plus 1,000 for each distinct part`,
    );
  }
}

/** What a container weighs, where any other part weighs 1. */
export const CONTAINER_WEIGHT = 10;

/** What a part weighs without its children: roughly the words of memory that writing it out takes. */
export function weightOf(part: unknown): number {
  if (typeof part === 'string') return 1 + (part.length >> 4);
  return isObject(part) ? CONTAINER_WEIGHT : 1;
}

/** The same with its bytes or the names of its fields, for a walk that reads all of each part that it meets. */
export function fullWeightOf(part: unknown): number {
  const kind = kindOf(part);
  let weight = weightOf(part);
  if (kind === Kind.Binary) weight += Math.floor((part as ArrayBuffer).byteLength / 8);
  if (kind === Kind.Record) {
    for (const name of Object.keys(part as object)) weight += name.length >> 4;
  }
  return weight;
}

/** Throws if the repeats weigh too much. By their count alone, a large value could repeat until memory ran out. */
export function checkRepeatedWeight(where: string, repeated: number, distinct: number): void {
  if (repeated > 1e7 + 10 * distinct) {
    throw new RangeError(
      `${where}: shared parts exceed the limit of ten million words of repeats plus ten times the value itself`,
    );
  }
}

/** Follows one walk, and refuses too much depth or repetition. */
export class Meter<A = unknown, B = void> {
  readonly #where: string;
  readonly #weigh: (part: A, other: B) => number;
  readonly #heavy = new Set<unknown>();
  /** The objects that the walk is in, and how many parts it had met before each. */
  readonly #entered: object[] = [];
  readonly #metBefore: number[] = [];
  /** The depth inside the outermost of those that is a repeat, or 0 if none is. */
  #repeatDepth = 0;
  #met = 0;
  #repeated = 0;
  #repeatedWeight = 0;
  #distinctWeight = 0;

  /** A walk whose visits cost more or less than writing a part out says so in `weigh`. */
  constructor(where: string, weigh: (part: A, other: B) => number = fullWeightOf) {
    this.#where = where;
    this.#weigh = weigh;
  }

  get isMostlyRepeats(): boolean {
    return this.#repeatedWeight > this.#distinctWeight;
  }

  /** Meets a part that is not an object. */
  count(part: A, other: B): void {
    this.countRun(1, this.#repeatDepth ? this.#weigh(part, other) : weightOf(part));
  }

  /** Meets `count` such parts, of `weight` in all. */
  countRun(count: number, weight: number): void {
    this.#met += count;
    if (this.#repeatDepth) {
      this.#repeated += count;
      this.#repeatedWeight += weight;
      checkRepeats(this.#where, this.#repeated, this.#met - this.#repeated);
      checkRepeatedWeight(this.#where, this.#repeatedWeight, this.#distinctWeight);
    } else this.#distinctWeight += weight;
  }

  /** Meets an object. What is met until `leave` is inside it. */
  enter(part: A & object, other: B): void {
    this.#metBefore.push(this.#met);
    this.count(part, other);
    checkDepth(this.#where, this.#entered.length, part);
    const depth = this.#entered.push(part);
    if (!this.#repeatDepth && this.#heavy.has(part)) this.#repeatDepth = depth;
  }

  leave(): void {
    if (this.#repeatDepth === this.#entered.length) this.#repeatDepth = 0;
    const part = this.#entered.pop();
    if (this.#met - this.#metBefore.pop()! > Limit.Heavy) this.#heavy.add(part);
  }
}

/** Wraps a recursive `visit`, for one walk, in a Meter of `part`. By default `visit` may skip what a part holds. */
export function metered<A, B, R>(
  where: string,
  visit: (part: A, other: B) => R,
  weigh: (part: A, other: B) => number = weightOf,
): (part: A, other: B) => R {
  const meter = new Meter(where, weigh);
  return (part, other) => {
    if (!isObject(part)) {
      meter.count(part, other);
      return visit(part, other);
    }
    meter.enter(part, other);
    const result = visit(part, other);
    meter.leave();
    return result;
  };
}
