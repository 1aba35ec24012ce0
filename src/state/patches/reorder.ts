/** The positions in a patch between two insertion-ordered collections. */
import type { KeyEdit } from '../../collections/internals.js';
import { ABSENT } from '../../kinds/absent.js';
import { MOVE } from '../../kinds/protocol.js';
import { longestRise } from '../compare/longest-rise.js';
import { keyAtIndex, putChild, shapeOf } from '../containers/shapes.js';
import type { OrderedContainer } from '../containers/shapes.js';
import type { PathlessOperation } from './patch.js';

/** Takes the fields of an operation, and the key that ends its path. */
type Emit = (key: unknown, operation: PathlessOperation) => void;

/** Emits the removals, additions and moves that give `a` the keys of `b`, in order. */
export function reorder(a: unknown, b: unknown, edits: readonly KeyEdit[], emit: Emit): void {
  const target = b as OrderedContainer;
  const shape = shapeOf(target);
  let current = a as OrderedContainer;
  for (const { key, before } of edits.filter(({ after }) => after === ABSENT).reverse()) {
    emit(key, { op: 'remove', previous: before, index: current.indexOf(key) });
    current = current.delete(key) as OrderedContainer;
  }

  // The other keys have one order in both. A suspect can stay if it has as many of those before it
  // in both, and keeps its order among the suspects that stay.
  const arrivals = edits.filter(({ before, moved }) => moved || before === ABSENT);
  const suspects = arrivals
    .map((edit, i) => ({ edit, at: current.indexOf(edit.key), gap: target.indexOf(edit.key) - i }))
    .filter(({ at }) => at >= 0);
  const inSameGap = new Set(
    [...suspects].sort((x, y) => x.at - y.at).filter(({ at, gap }, i) => at - i === gap),
  );
  const candidates = suspects.filter((each) => inSameGap.has(each));
  const staying = new Set(longestRise(candidates, ({ at }) => at).map(({ edit }) => edit));

  for (const edit of arrivals) {
    if (staying.has(edit)) continue;
    const { key, before, after } = edit;
    const index = target.indexOf(key);
    if (before === ABSENT) current = putChild(current, shape, key, after) as OrderedContainer;
    const from = current.indexOf(key);
    let to = index === 0 ? 0 : current.indexOf(keyAtIndex(target, index - 1)) + 1;
    if (from < to) to--;
    current = current[MOVE](from, to);
    if (before === ABSENT) emit(key, { op: 'add', value: after, index: to });
    else if (from !== to) emit(key, { op: 'move', from, to });
  }
}
