/**
 * Shows collections in the browser console.
 *
 * @module hashwood/devtools
 */
import { show } from '../guards/show.js';
import { isObject, tagOf } from '../kinds/kinds.js';
import { holdsPairs, layersOf, TRAITS, traitsOf } from '../kinds/protocol.js';
import type { AnyCollection, Pair } from '../kinds/protocol.js';

/** JsonML, in which the console shows every string as text. */
type Markup = [tag: string, ...parts: unknown[]];

/** What the console hands back with the link to a later page. */
interface Page {
  readonly hashwoodFrom?: number;
}

const PAGE = 100;
const ROWS = { style: 'list-style: none; margin: 0; padding-left: 1em' };

function markupOf(value: unknown): Markup {
  return isObject(value) ? ['object', { object: value }] : ['span', {}, show(value)];
}

function rowsOf(collection: AnyCollection, from: number): Markup[] {
  const traits = collection[TRAITS];
  const chain = traits.shape === 'chain';
  const rows: Markup[] = [];
  let index = -1;
  for (const item of chain ? layersOf(collection) : collection) {
    index++;
    if (index < from) continue;
    if (rows.length === PAGE) {
      rows.push(['li', {}, ['object', { object: collection, config: { hashwoodFrom: index } }]]);
      break;
    }
    const pair = item as Pair;
    if (chain || !holdsPairs(traits)) rows.push(['li', {}, `${index}: `, markupOf(item)]);
    else rows.push(['li', {}, markupOf(pair[0]), ' => ', markupOf(pair[1])]);
  }
  return rows;
}

const formatter = {
  header(value: unknown, page?: Page): Markup | null {
    if (!traitsOf(value)) return null;
    const title = `${tagOf(value)}(${(value as AnyCollection).size})`;
    return ['span', {}, page?.hashwoodFrom ? 'more…' : title];
  },
  hasBody: (value: AnyCollection): boolean => value.size > 0,
  body: (value: AnyCollection, page?: Page): Markup => [
    'ol',
    ROWS,
    ...rowsOf(value, page?.hashwoodFrom ?? 0),
  ],
};

/**
 * Makes the browser console show a collection's entries, a hundred at a time, instead of its nodes.
 * Turn on "custom formatters" in the developer tools' settings. A second call does nothing. O(1).
 *
 * @example
 * ```ts
 * installFormatters();
 * 'devtoolsFormatters' in globalThis; // => true
 * ```
 */
export function installFormatters(): void {
  const host = globalThis as { devtoolsFormatters?: object[] };
  host.devtoolsFormatters ??= [];
  const formatters = host.devtoolsFormatters;
  if (!formatters.includes(formatter)) formatters.push(formatter);
}
