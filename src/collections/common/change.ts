import { ABSENT } from '../../kinds/absent.js';
import type { Change } from '../types/map.js';
import type { Stored } from './stored.js';

/** One line of a map's `changes`. A side without the key holds ABSENT. */
export function changeOf(key: unknown, before: unknown, after: unknown): Change<Stored, Stored> {
  if (before === ABSENT) return { type: 'added', key, after };
  if (after === ABSENT) return { type: 'removed', key, before };
  return { type: 'updated', key, before, after };
}
