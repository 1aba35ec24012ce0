// Every supported engine has these, but the language's own declarations do not.
declare function btoa(bytes: string): string;
declare function atob(text: string): string;

/** Few enough to pass as arguments. */
const CHUNK = 4096;

export function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  }
  return btoa(text);
}

/** The bytes, or undefined unless `text` is just what `toBase64` writes. */
export function fromBase64(text: unknown): Uint8Array | undefined {
  if (typeof text !== 'string' || text.length % 4 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) return;
  const raw = atob(text);
  return btoa(raw) === text ? Uint8Array.from(raw, (char) => char.charCodeAt(0)) : undefined;
}
