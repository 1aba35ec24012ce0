import { ABSENT } from '../../kinds/absent.js';
import type { Change } from '../types/map.js';
import type { Trusted } from './collection.js';

/** One line of a map's `changes`. A side without the key holds ABSENT. */
export function changeOf<K, V>(key: K, before: Trusted, after: Trusted): Change<K, V> {
  if (before === ABSENT) return { type: 'added', key, after };
  if (after === ABSENT) return { type: 'removed', key, before };
  return { type: 'updated', key, before, after };
}
