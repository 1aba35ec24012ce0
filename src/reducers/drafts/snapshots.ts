import { isObject } from '../../kinds/kinds.js';
import { partsOf } from '../../state/containers/shapes.js';
import { isDraft, Origin } from './draft.js';

/** The snapshots that were taken during a recipe, which invariant 4 tells from new objects. */
export class Snapshots {
  /** Each snapshot, with the fixed value that it was made from, if any. */
  readonly sources = new Map<unknown, unknown>();
  /** Their parts, which are listed only when one object turns up in two places. */
  private readonly parts = new Set<unknown>();
  private readonly unlisted: object[] = [];

  add(snapshot: object, source: unknown): void {
    this.sources.set(snapshot, source);
    this.unlisted.push(snapshot);
  }

  /** Unless it is its source, a snapshot is a copy, into which the recipe may have put a draft. */
  originOf(value: object): Origin | undefined {
    if (!this.sources.has(value)) return undefined;
    return this.sources.get(value) === value ? Origin.Fixed : Origin.Loose;
  }

  holds(value: object): boolean {
    const { parts, unlisted } = this;
    for (let owner = unlisted.pop(); owner; owner = unlisted.pop()) {
      for (const part of partsOf(owner)) {
        if (!isObject(part) || parts.has(part) || isDraft(part)) continue;
        parts.add(part);
        unlisted.push(part);
      }
    }
    return parts.has(value);
  }
}
