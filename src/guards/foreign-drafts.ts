/** A draft of another library is revoked when its recipe ends, so no collection may keep one. */
import { isObject } from '../kinds/kinds.js';
import { SNAPSHOT } from '../kinds/protocol.js';

export const IMMER_STATE = Symbol.for('immer-state');
const MUTATIVE_STATE = Symbol.for('__MUTATIVE_PROXY_DRAFT__');

type Marks = Record<symbol, unknown>;

/** Whether `value` is a live draft of Immer or of Mutative. Ours pass for Immer's, with a mark of their own. */
export function isForeignDraft(value: unknown): boolean {
  if (!isObject(value)) return false;
  const state = (value as Marks)[IMMER_STATE] as Marks | undefined;
  return state ? !state[SNAPSHOT] : !!(value as Marks)[MUTATIVE_STATE];
}

/** Returns `value` unless it is a draft. */
export function refuseDraft<T>(where: string, value: T): T {
  if (!isForeignDraft(value)) return value;
  const maker = (value as Marks)[MUTATIVE_STATE] ? 'a Mutative' : 'an Immer';
  throw new TypeError(`${where}: ${maker} draft will be revoked; store current() of it instead`);
}
