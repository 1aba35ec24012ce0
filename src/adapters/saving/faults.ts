/** How the adapters that save state report what they could not read or write. */
import { checkFunction, optionsOf } from '../../guards/arguments.js';
import { messageOf } from '../../guards/show.js';
import type { JsonOptions } from '../../json/format.js';

// Every supported engine has this, but the language's own declarations do not.
declare const console: { error(error: unknown): void };

export type SaveOptions = JsonOptions & { readonly onError?: ((error: Error) => void) | undefined };

export type Report = (what: string, cause?: unknown) => void;

export function reporter(where: string, options: SaveOptions | undefined): Report {
  const { onError = (error: Error): void => console.error(error) } = optionsOf(where, options);
  checkFunction(`${where}: onError`, onError);
  return (what, cause) => {
    const reason = cause === undefined ? '' : `: ${messageOf(cause)}`;
    onError(new Error(`${where}: ${what}${reason}`, { cause }));
  };
}
