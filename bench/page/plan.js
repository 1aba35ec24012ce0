/** The rows of the page's benchmark. */
import { rowsOfGroup } from '../harness/plan.js';
import { ID_KINDS } from '../suites/entities.js';

export const SIZE = 100_000;

export const WAITS = {
  edit: 'an edit',
  load: 'the first paint, from parsed data',
  restore: 'a reload, from saved text',
  search: 'the first key of a search',
  clear: 'clearing the search',
  smallPush: 'a push of 100 rows',
  largePush: 'a push of 5,000 rows',
};

export const planOf = (kind) =>
  rowsOfGroup({ name: kind, sizes: [SIZE], operations: Object.values(WAITS) });

export const plan = ID_KINDS.flatMap(planOf);
