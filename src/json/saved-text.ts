/** Values to and from text, for `stringify`, `parse` and storage. No entry point exports these. */
import { Decoder } from './decode.js';
import { Encoder } from './encode.js';
import type { Settings } from './format.js';
import { sharedCopyOf } from './shared-strings.js';
import { parseJsonText } from './text.js';

/** The text that `stringify` gives. An error's path starts with `path`. */
export function writeText(
  where: string,
  value: unknown,
  settings: Settings,
  path?: readonly unknown[],
): string {
  return new Encoder(where, settings, path).text(value);
}

/**
 * Consecutive pieces of the text that `stringify` gives without `canonical`. Each is some tens of
 * kilobytes, takes about a millisecond, and ends between two tokens. A refusal may come after any
 * piece, and voids those before it.
 *
 * These remain one step, however large they are:
 * - a string, a piece of binary data, or a call of a custom type's `encode`;
 * - one key, one member of a set, or one pair of a MultiMap or a BiMap;
 * - listing the names of an object, or the items of a List or of a native Map or Set;
 * - reading back all the keys of a container, if it has a key rule or if a key holds something that
 *   can change, such as a Date or a custom instance.
 */
export function writeSlices(
  where: string,
  value: unknown,
  settings: Settings,
): Generator<string, void> {
  return new Encoder(where, { ...settings, canonical: false }).slices(value);
}

/** The value that `parse` gives. */
export function readText(where: string, text: string, settings: Settings): unknown {
  const tree = parseJsonText(where, text, true);
  return new Decoder(where, settings, { isFresh: true }).read(tree);
}

/** As `parse`, for text that a checksum vouches for: it does not look for repeated fields, and shares short strings. */
export function readOwnText(where: string, text: string, settings: Settings): unknown {
  const tree = parseJsonText(where, text, false);
  return new Decoder(where, settings, { isFresh: true, share: sharedCopyOf }).read(tree);
}
