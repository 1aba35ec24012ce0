/** JSON Pointer (RFC 6901). */

const INDEX = /^(?:0|[1-9]\d*)$/;
const BAD_ESCAPE = /~(?![01])/;

/** The steps of `pointer`, or undefined if it is not a pointer. */
export function stepsOf(pointer: unknown): string[] | undefined {
  if (typeof pointer !== 'string' || BAD_ESCAPE.test(pointer)) return undefined;
  const [beforeSlash, ...tokens] = pointer.split('/');
  if (beforeSlash) return undefined;
  // In this order, or `~01` would become a slash.
  return tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function pointerBelow(pointer: string, step: string | number): string {
  return `${pointer}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** The index that `step` names in a sequence of `length` items, or undefined. `-` is past the last. */
export function indexNamed(step: string, length: number): number | undefined {
  if (step === '-') return length;
  return INDEX.test(step) ? Number(step) : undefined;
}
