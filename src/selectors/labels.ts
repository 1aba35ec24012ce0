import { derivedEdits, viewOf, withPlacements } from '../collections/internals.js';
import type { Derive, KeyEdit, OwnMap, View } from '../collections/internals.js';

export interface Relabelling {
  /** For each edit to the input, in turn, the key's old and new label. */
  readonly edits: readonly KeyEdit[];
  readonly labels: Labels;
}

/**
 * What a callback gave for each entry of an input: its group, its sort key or its key in a join.
 * With these at hand, the callback runs once for a changed entry, and never for its old value.
 */
export class Labels {
  private constructor(
    private readonly where: string,
    private readonly input: OwnMap,
    private contents: View | unknown[],
  ) {}

  /** @param labels One for each entry of `input`, in its order. */
  static of(where: string, input: OwnMap, labels: unknown[]): Labels {
    return new Labels(where, input, labels);
  }

  /** The label of each key. */
  byKey(): OwnMap {
    return this.view().result;
  }

  /** Follows the `edits` that lead to `input`. */
  after(edits: readonly KeyEdit[], input: OwnMap, labelOf: Derive): Relabelling {
    const { where } = this;
    const view = this.view();
    const relabelled = derivedEdits(where, view, edits, labelOf);
    const placed = withPlacements(view, relabelled, input);
    return { edits: relabelled, labels: new Labels(where, input, placed) };
  }

  /** It is made on first use, so a selector whose input is never edited does not pay for it. */
  private view(): View {
    const { contents } = this;
    if (!Array.isArray(contents)) return contents;
    let at = 0;
    this.contents = viewOf(this.where, this.input, () => contents[at++]);
    return this.contents;
  }
}
