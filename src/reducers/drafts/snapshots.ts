import { isObject } from '../../kinds/kinds.js';
import { partsOf, Shape, shapeOf } from '../../state/containers/shapes.js';
import { isDraft, Origin } from './draft.js';

/** The snapshots that were taken during a recipe, which invariant 4 tells from new objects. */
export class Snapshots {
  private readonly origins = new Map<unknown, Origin>();
  /** Their parts, which are listed only when one object turns up in two places. */
  private readonly parts = new Set<unknown>();
  private readonly unlisted: object[] = [];

  add(snapshot: object, origin: Origin): void {
    this.origins.set(snapshot, origin);
    this.unlisted.push(snapshot);
    if (origin !== Origin.Fixed || shapeOf(snapshot) !== Shape.Record) return;
    // A spread or a merge keeps these, and they then need no search.
    for (const part of partsOf(snapshot)) if (isObject(part)) this.origins.set(part, origin);
  }

  originOf(value: object): Origin | undefined {
    return this.origins.get(value);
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
