/** The walk under every deep conversion. */
import { bounded, reportingAs } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { snapshotIfDraft } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { entriesOf, Shape, shapeOf } from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';

export type Convert = (child: unknown, step: unknown) => unknown;
type Rule = (parent: Container, shape: Shape, convert: Convert, path: unknown[]) => unknown;

/** Applies `rule` to each object in `root`, once however often it repeats. */
export function convertDeep(where: string, root: unknown, rule: Rule): unknown {
  const path: unknown[] = [];
  const visit = bounded(where, (part: unknown) =>
    rule(part as Container, shapeOf(part), convert, path),
  );
  const convert: Convert = (child, step) => {
    if (!isObject(child)) return child;
    path.push(step);
    const result = visit(snapshotIfDraft(child));
    path.pop();
    return result;
  };
  return reportingAs(where, () => visit(snapshotIfDraft(root)));
}

/** The entries of a map with their values converted; a MultiMap's are passed to `group`. */
export function pairsOf(
  parent: Container,
  shape: Shape,
  convert: Convert,
  group?: (values: unknown[]) => unknown,
): Pair[] {
  if (shape !== Shape.MultiMap) {
    return Array.from(entriesOf(parent, shape), ([key, value]) => [key, convert(value, key)]);
  }
  return Array.from(parent.keys(), (key) => [
    key,
    group!(Array.from(parent.get(key) as Container, (value) => convert(value, key))),
  ]);
}
