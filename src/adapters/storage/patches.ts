/** The patches in the log, as text. */
import type { Settings } from '../../json/format.js';
import { readOwnText, writeSlices, writeText } from '../../json/saved-text.js';
import { replayPatch } from '../../state/patches/apply-patch.js';
import { diff, diffWithin } from '../../state/patches/diff.js';
import { invertPatch } from '../../state/patches/patch.js';
import type { Patch } from '../../state/patches/patch.js';

export const WHERE = 'autosave';

/** The most that is compared and written within one task. */
const enum Most {
  Parts = 10_000,
  Characters = 500_000,
}

/** Stands for a patch with no operations. */
export const UNCHANGED = '';

export class Patches {
  constructor(readonly settings: Settings) {}

  /** The patch between two states, unless it is large, or cannot be written and read back. */
  ifSmall(from: unknown, to: unknown): string | undefined {
    try {
      const patch = diffWithin(from, to, Most.Parts);
      if (!patch.length) return UNCHANGED;
      let text = '';
      for (const slice of writeSlices(WHERE, patch, this.settings)) {
        text += slice;
        if (text.length > Most.Characters) return undefined;
      }
      return this.#checked(from, text);
    } catch {
      // The whole state is written instead, which names any fault by its path in the state.
      return undefined;
    }
  }

  /** The patch between two states, however large. */
  between(from: unknown, to: unknown): string {
    try {
      return this.#checked(from, writeText(WHERE, diff(from, to), this.settings));
    } catch {
      const replacement = { op: 'replace', path: [], value: to, previous: from };
      return writeText(WHERE, [replacement], this.settings);
    }
  }

  replay(state: unknown, texts: string[]): unknown {
    return texts.length ? replayPatch(state, this.#read(texts)) : state;
  }

  rewind(state: unknown, texts: string[]): unknown {
    return replayPatch(state, invertPatch(this.#read(texts)));
  }

  /** Throws if the patch does not apply once read, as when a key in its paths compares by identity. */
  #checked(from: unknown, text: string): string {
    this.replay(from, [text]);
    return text;
  }

  #read(texts: string[]): Patch {
    return texts.flatMap((text) => readOwnText(WHERE, text, this.settings) as Patch);
  }
}
