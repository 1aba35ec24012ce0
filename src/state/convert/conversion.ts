/** The walk under every deep conversion. */
import { bounded, reportingAs } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import type { Pair } from '../../kinds/protocol.js';
import { entriesOf, Level, levelOf } from '../levels/levels.js';
import type { Store } from '../levels/levels.js';

export type Convert = (child: unknown, step: unknown) => unknown;
type Rule = (parent: Store, level: Level, convert: Convert, path: unknown[]) => unknown;

/** Applies `rule` to each object in `root`, once however often it repeats. */
export function convertDeep(where: string, root: unknown, rule: Rule): unknown {
  const path: unknown[] = [];
  const visit = bounded(where, (part: unknown) =>
    rule(part as Store, levelOf(part), convert, path),
  );
  const convert: Convert = (child, step) => {
    if (!isObject(child)) return child;
    path.push(step);
    const result = visit(child);
    path.pop();
    return result;
  };
  return reportingAs(where, () => visit(root));
}

/** The entries of a map with their values converted; a MultiMap's are passed to `group`. */
export function pairsOf(
  parent: Store,
  level: Level,
  convert: Convert,
  group?: (values: unknown[]) => unknown,
): Pair[] {
  if (level !== Level.MultiMap) {
    return Array.from(entriesOf(parent, level), ([key, value]) => [key, convert(value, key)]);
  }
  return Array.from(parent.keys(), (key) => [
    key,
    group!(Array.from(parent.get(key) as Store, (value) => convert(value, key))),
  ]);
}
