/**
 * Chromium's `JSON.parse` makes a new string for each value, though a table repeats its statuses and
 * its owners in every row and key. One string for all of them saves memory, and is hashed only once.
 */
import { hashString } from '../value/mix.js';

const enum Most {
  Length = 16,
  Strings = 4096,
}

/** Each short string has one slot, and takes it from the last that had it. */
const recent = /* @__PURE__ */ new Array<string>(Most.Strings).fill('');

/** `text`, as the copy of it that was seen last. */
export function sharedCopyOf(text: string): string {
  if (text.length > Most.Length) return text;
  const slot = hashString(text) & (Most.Strings - 1);
  const known = recent[slot]!;
  return known === text ? known : (recent[slot] = text);
}
