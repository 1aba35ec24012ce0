/** Runs in Node and in the page: a list that the one renders and the other hydrates. */
import { createElement } from 'react';
import { byKey } from '../support/fingerprint.js';

export { List } from 'hashwood';
export { installFormatters } from 'hashwood/devtools';
export { hydrateRoot } from 'react-dom/client';
export { fingerprint } from '../support/fingerprint.js';

export const list = createElement(
  'ul',
  null,
  byKey.toArray(([, n]) => createElement('li', { key: n }, n)),
);

export { defineTemporalTypes, HashMap, SortedSet } from 'hashwood';
export { parse, stringify } from 'hashwood/json';
export { Temporal as Polyfill } from 'temporal-polyfill/implementation';
