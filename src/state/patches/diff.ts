import { bounded, reportingAs } from '../../guards/limits.js';
import { checkRepeatedWeight, checkRepeats, CONTAINER_WEIGHT } from '../../guards/repeats.js';
import { ABSENT } from '../../kinds/absent.js';
import { snapshotIfDraft, traitsOf } from '../../kinds/protocol.js';
import { equalsAcyclic } from '../../value/equals.js';
import { editsBetween, isComparable } from '../compare/versions.js';
import { isSet, Shape, shapeOf } from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import type { Path } from '../paths/path-types.js';
import type { Patch, PatchOperation, PathlessOperation } from './patch.js';
import { reorder } from './reorder.js';

/** How many operations have been found, not counting repeats. Only its growth is read. */
let found = 0;

/** How many more changed parts `diffWithin` accepts. */
let allowance = Infinity;

/** A patch whose paths are still relative, so that one serves every place that shares a part. */
class Delta {
  /** The number of operations in and below it. */
  size = 0;
  /** The number of steps in their paths. */
  stepCount = 0;
  readonly #parts: [steps: Path, part: Delta | PathlessOperation][] = [];

  /** Adds the delta below `steps`, or the other fields of an operation there. */
  add(steps: Path, part: Delta | PathlessOperation): this {
    if (--allowance < 0) throw new RangeError('diff: too many parts differ');
    const size = part instanceof Delta ? part.size : 1;
    if (!(part instanceof Delta)) found++;
    if (size) this.#parts.push([steps, part]);
    this.size += size;
    this.stepCount += size * steps.length + (part instanceof Delta ? part.stepCount : 0);
    return this;
  }

  /** Adds whatever turns `from` into `to` at `steps`. Either may be ABSENT. */
  change(steps: Path, from: unknown, to: unknown): this {
    const before = snapshotIfDraft(from);
    const after = snapshotIfDraft(to);
    if (before === ABSENT) return this.add(steps, { op: 'add', value: after });
    if (after === ABSENT) return this.add(steps, { op: 'remove', previous: before });
    return before === after ? this : this.add(steps, deltaOf(before, after));
  }

  writeTo(patch: object[], above: Path): void {
    for (const [steps, part] of this.#parts) {
      const path = [...above, ...steps];
      if (part instanceof Delta) {
        part.writeTo(patch, path);
      } else {
        const { op, ...fields } = part;
        patch.push({ op, path, ...fields });
      }
    }
  }
}

/**
 * Returns the patch that turns `a` into `b`, which is empty exactly when they are equal. It skips
 * whatever they share, so between two versions it costs in proportion to the edits, and to the width
 * of each native level on the way to them.
 *
 * @example
 * ```ts
 * diff({ tags: ['a', 'c'] }, { tags: ['a', 'b', 'c'] }); // => [{ op: 'add', path: ['tags', 1], value: 'b' }]
 * ```
 */
export function diff(a: unknown, b: unknown): Patch {
  const before = found;
  const delta = reportingAs('diff', () => new Delta().change([], a, b));
  const distinct = found - before;
  checkRepeats('diff', delta.size, distinct);
  // An operation is an object and a path.
  const weight = 2 * CONTAINER_WEIGHT + delta.stepCount / (delta.size || 1);
  checkRepeatedWeight('diff', (delta.size - distinct) * weight, distinct * weight);
  const patch: PatchOperation[] = [];
  delta.writeTo(patch, []);
  return patch;
}

/** As `diff`, but throws as soon as it has met more than `most` parts that the two do not share. */
export function diffWithin(a: unknown, b: unknown, most: number): Patch {
  const outer = allowance;
  allowance = most;
  try {
    return diff(a, b);
  } finally {
    allowance = outer;
  }
}

const deltaOf = /* @__PURE__ */ bounded('diff', (a: unknown, b: unknown): Delta => {
  const delta = new Delta();
  const shape = shapeOf(a);
  if (shape === shapeOf(b) && isComparable(a as Container, b as Container, shape)) {
    diffChildren(delta, [], a as Container, b as Container, shape);
  } else if (!equalsAcyclic(a, b)) delta.add([], { op: 'replace', value: b, previous: a });
  return delta;
});

function diffChildren(delta: Delta, steps: Path, a: Container, b: Container, shape: Shape): void {
  const edits = editsBetween(a, b);
  // A layer, or a key's set, is no level of nesting, and never comes or goes whole.
  const holdsInner = shape === Shape.Chain || shape === Shape.MultiMap;
  const isOrdered = !holdsInner && traitsOf(a)?.order === 'insertion';
  if (isOrdered) reorder(a, b, edits, (key, operation) => delta.add([...steps, key], operation));
  for (const { key, before, after } of edits) {
    const isCommon = before !== ABSENT && after !== ABSENT;
    // `reorder` has added and removed the keys, and a member has nothing else to change.
    if (isCommon ? isSet(shape) : isOrdered) continue;
    if (!holdsInner) delta.change([...steps, key], before, after);
    else diffChildren(delta, [key], before as Container, after as Container, shapeOf(before));
  }
}
