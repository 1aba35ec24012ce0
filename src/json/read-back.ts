/** Two keys that differ in a container may be one when they are read. Only reading them tells. */
import { Decoder } from './decode.js';
import { VERSION } from './format.js';
import type { CustomType, Json, Settings } from './format.js';

/** A custom type may be meant for writing alone, as for a cache key. Its keys then go unchecked. */
class CannotDecode extends Error {}

function wary(type: CustomType): CustomType {
  const decode = (data: unknown): unknown => {
    try {
      return type.decode(data);
    } catch {
      throw new CannotDecode();
    }
  };
  return { ...type, decode };
}

/** Gives why a node would not read back, or undefined if it would. */
export type ReadBack = (node: Json) => { cause: unknown } | undefined;

/** Serves one document. It remembers what it has read, since a key may hold keys, to any depth. */
export function readBackFor(where: string, settings: Settings): ReadBack {
  const types = new Map([...settings.types].map(([name, type]) => [name, wary(type)]));
  const known = new Map<object, unknown>();
  return (value) => {
    try {
      new Decoder(where, { ...settings, types }, { known }).read({ hashwood: VERSION, value });
      return undefined;
    } catch (error) {
      const { cause } = error as Error;
      return cause instanceof CannotDecode ? undefined : { cause };
    }
  };
}
