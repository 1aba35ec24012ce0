import { tagOf } from '../../kinds/kinds.js';
import { holdsPairs, layersOf, TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';

/**
 * For `expect.addSnapshotSerializer`: prints a collection's type and contents. Unordered entries are
 * sorted, so a snapshot outlasts a change of hash. O(n log n).
 *
 * @example
 * ```ts
 * import { expect } from 'vitest';
 *
 * expect.addSnapshotSerializer(snapshotSerializer);
 * snapshotSerializer.test(List.of(1)); // => true
 * ```
 */
export const snapshotSerializer = {
  /** Whether the value is a collection. */
  test: (value: unknown): boolean => !!traitsOf(value),
  /** Prints it, as a plug-in of pretty-format. */
  serialize<
    Config extends {
      indent: string;
      maxDepth: number;
      min: boolean;
      spacingInner: string;
      spacingOuter: string;
    },
    Refs,
  >(
    value: unknown,
    config: Config,
    indentation: string,
    depth: number,
    refs: Refs,
    printer: (
      part: unknown,
      config: Config,
      indentation: string,
      depth: number,
      refs: Refs,
    ) => string,
  ): string {
    const collection = value as AnyCollection;
    const traits = collection[TRAITS];
    const name = tagOf(value);
    if (depth >= config.maxDepth) return `[${name}]`;
    const inner = indentation + config.indent;
    const print = (part: unknown): string => printer(part, config, inner, depth + 1, refs);
    const chain = traits.shape === 'chain';
    const lines = chain
      ? layersOf(collection).map(print)
      : Array.from(collection, (item) =>
          holdsPairs(traits) ? (item as Pair).map(print).join(' => ') : print(item),
        );
    if (!chain && !traits.order) lines.sort();
    const { spacingInner, spacingOuter, min } = config;
    const body = lines.map((line) => inner + line).join(`,${spacingInner}`);
    const text = body && `${spacingOuter}${body}${min ? '' : ','}${spacingOuter}${indentation}`;
    return chain || traits.shape === 'list' ? `${name} [${text}]` : `${name} {${text}}`;
  },
};
