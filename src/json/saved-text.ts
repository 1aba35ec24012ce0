/** Text for the library's own storage. No entry point exports these. */
import { Decoder } from './decode.js';
import { Encoder } from './encode.js';
import { VERSION } from './format.js';
import type { Settings } from './format.js';
import { parseJsonText } from './text.js';

/** The text that `stringify` gives. An error's path starts with `path`. */
export function writeText(
  where: string,
  value: unknown,
  settings: Settings,
  path: readonly unknown[] = [],
): string {
  const node = new Encoder(where, settings, path).write(value);
  return JSON.stringify({ hashwood: VERSION, value: node });
}

/** Consecutive pieces of a document. For now, writing the whole value is one step. */
export function* writeSlices(
  where: string,
  value: unknown,
  settings: Settings,
): Generator<string, void> {
  yield writeText(where, value, settings);
}

/** As `parse`, for text that a checksum vouches for. */
export function readOwnText(where: string, text: string, settings: Settings): unknown {
  return new Decoder(where, settings).read(parseJsonText(where, text));
}
