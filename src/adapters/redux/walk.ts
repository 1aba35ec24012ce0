/** The walk under both checks: depth first, without recursion, and only over what is new. */
import { NodeView } from '../../collections/internals.js';
import { isObject } from '../../kinds/kinds.js';

export interface Inspection {
  /** Nodes and values in and below which there is no fault. */
  readonly passed: WeakSet<object>;
  readonly allowsCycles: boolean;
  /** Whether the value itself is no fault. It must not throw. */
  accepts(value: unknown): boolean;
  partsOfValue(value: object): readonly unknown[];
  partsOfNode(view: NodeView): readonly unknown[];
}

const enum Cost {
  /** A value of fewer parts, at all depths, is read again sooner than it is put in a WeakSet. */
  Small = 16,
  /** Each new version of a node, or of a container of more parts, would read too many small values again. */
  Wide = 64,
  /** On a longer path, V8 is slow to add one shared value to the Set and delete it again and again. */
  Deep = 256,
}

interface Visit {
  readonly holder: object;
  readonly parts: readonly unknown[];
  /** Whether each part is remembered, however small. */
  readonly wide: boolean;
  next: number;
  /** How many parts a second visit would read. */
  cost: number;
  sound: boolean;
}

function isNodeView(part: object): part is NodeView {
  try {
    return part instanceof NodeView;
  } catch {
    // Every question put to a revoked draft throws.
    return false;
  }
}

/** Walks from `root`, which is accepted, and returns the accepted objects that lead to a fault. */
export function walk(root: object, inspection: Inspection): Set<object> {
  const { passed } = inspection;
  // Until the walk ends, this also holds the objects on the path.
  const suspects = new Set<object>();
  const path: Visit[] = [];

  const enter = (holder: object, parts: readonly unknown[], cost: number, isNode = false): void => {
    // Only an object that holds another can begin a cycle, and most hold none.
    if (parts.some(isObject)) suspects.add(holder);
    const wide = isNode || parts.length > Cost.Wide;
    path.push({ holder, parts, wide, next: 0, cost: cost + parts.length, sound: true });
  };

  /** Enters the part if it is new. Returns false if it is already known to be a fault. */
  const meet = (part: unknown, inWide: boolean): boolean => {
    if (!isObject(part)) return inspection.accepts(part);
    const isNode = isNodeView(part);
    const holder = isNode ? part.node : part;
    if (passed.has(holder)) return true;
    if (suspects.has(holder)) return inspection.allowsCycles;
    if (isNode) enter(holder, inspection.partsOfNode(part), Cost.Small, true);
    else if (!inspection.accepts(part)) return false;
    else enter(holder, inspection.partsOfValue(part), inWide ? Cost.Small : 0);
    return true;
  };

  const leave = ({ holder, cost, sound }: Visit, parent: Visit | undefined): void => {
    if (!sound) {
      suspects.add(holder);
      if (parent) parent.sound = false;
      return;
    }
    suspects.delete(holder);
    if (cost >= Cost.Small || !parent || path.length > Cost.Deep) passed.add(holder);
    else parent.cost += cost;
  };

  meet(root, false);
  while (path.length) {
    const visit = path[path.length - 1]!;
    const { parts } = visit;
    if (visit.next === parts.length) leave(path.pop()!, path[path.length - 1]);
    else if (!meet(parts[visit.next++], visit.wide)) visit.sound = false;
  }
  return suspects;
}
