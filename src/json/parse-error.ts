import { defineField } from '../kinds/fields.js';

/**
 * Thrown for a document that cannot be read. The message says what is wrong, and where. Reading
 * `path` is O(1).
 *
 * @example
 * ```ts
 * try {
 *   parse('{"hashwood":1,"value":[{"$Date":"soon"}]}');
 * } catch (error) {
 *   error instanceof ParseError && error.path; // => ['value', 0]
 * }
 * ```
 */
export class ParseError extends Error {
  declare readonly name: 'ParseError';

  constructor(
    message: string,
    /** The way through the JSON to the fault. Empty if the text is not JSON: see the message. */
    readonly path: readonly (string | number)[] = [],
    options?: { cause?: unknown },
  ) {
    super(message, options);
    defineField(this, 'name', 'ParseError');
  }
}
