/** Each part of `npm run check:released` can fail. */
import * as reducers from 'hashwood/reducers';
import * as redux from 'hashwood/redux';
import { expect, test } from 'vitest';
import { requireHistory } from '../../scripts/released/history.js';
import { signatureBreaks } from '../../scripts/released/signatures.js';
import { spreadBreaks } from '../../scripts/released/spread.js';
import { verdictOn } from '../../scripts/released/verdict.js';

const before = `
  interface Base<T> { map<U>(by: (item: T) => U): Base<U>; union(other: T[]): this }
  export interface Bag<T> extends Base<T> { size: number }
  export type Step = { op: 'add'; value: 1 } | { op: 'remove' };
  export function cache(f: () => void, options?: { max?: number }): (() => void) & { clear(): void };
  export function wrap<S>(reducer: (state: S) => S): (state: S) => S;
  export function list(): { id: number }[];
  export class Fault { constructor(path: string); }`;

const changes = [
  ['(path: string)', '(path: string, at?: 1)', 'Fault gains a positional parameter'],
  ['list()', 'list(limit?: number)', 'list gains a positional parameter'],
  [
    'export function list',
    'export function list(n: 1): []; $&',
    'list gains a positional parameter',
  ],
  ['(other: T[])', '(...others: T[][])', 'Bag.union gains a positional parameter'],
  ['(item: T)', '(item: T, index: number)', 'Bag.map(by) gains a positional parameter'],
  ['size: number', '$&; first(): T', 'Bag gains the required member first'],
  ['clear(): void', '$&; size: number', 'cache() gains the required member size'],
  ['id: number', '$&; at: number', 'list()[] gains the required member at'],
  ['value: 1', '$&; at: 1', 'Step gains the required member at'],
  ['max?', 'max', 'cache(options) gains the required member max'],
  ['size: number', '', 'Bag loses the member size'],
  ['function wrap', 'function wrapped', 'wrap is gone'],
  ['max?: number', '$&; whole?: boolean'],
  ['size: number', '$&; label?: string'],
  ['export class', 'export function jump(to: number): void; $&'],
  [
    /wrap.*/,
    'wrap<S, R extends unknown[]>(reducer: (state: S, ...rest: R) => S): (state: S, ...rest: R) => S;',
  ],
];

test('a signature or an interface may gain only what is named and optional', () => {
  const modules = changes.map(([from, to], name) => ({
    name,
    before,
    after: before.replace(from, to),
  }));
  expect(modules.filter(({ after }) => after === before)).toEqual([]);
  const expected = changes.flatMap(([, , fault], name) => (fault ? [`${name}: ${fault}`] : []));
  expect(signatureBreaks(modules)).toEqual(expected);
});

test('an object that users spread may gain no field', () => {
  const api = { ...redux, ...reducers };
  const gaining =
    (make) =>
    (...args) => ({ ...make(...args), extra: 1 });
  expect(spreadBreaks(api, { ...api, added: {} })).toEqual([]);
  for (const name of ['serializableCheck', 'immutableCheck']) {
    const after = { ...api, [name]: { ...api[name], extra: 1 } };
    expect(spreadBreaks(api, after)).toEqual([`${name} gains the field extra`]);
  }
  for (const name of ['persistSetup', 'entityAdapter', 'historyOf']) {
    const after = { ...api, [name]: gaining(api[name]) };
    expect(spreadBreaks(api, after)).toContain(`${name}() gains the field extra`);
  }
});

test('a failure needs an exception, and an exception a failure', () => {
  const result = (title, status) => ({
    ancestorTitles: [],
    title,
    status,
    failureMessages: ['why'],
  });
  const testResults = [
    {
      name: '/r/a.ts',
      status: 'failed',
      assertionResults: [result('old', 'failed'), result('fine', 'passed')],
    },
    { name: '/r/b.ts', status: 'failed', message: 'no such export', assertionResults: [] },
  ];
  const faultsWith = (...tests) =>
    verdictOn(
      { testResults },
      '/r',
      tests.map((test) => ({ test: new RegExp(test) })),
    ).faults;
  expect(faultsWith()).toEqual(['a.ts > old\nwhy', 'b.ts\nno such export']);
  expect(faultsWith('a.ts > old', 'b.ts')).toEqual([]);
  expect(faultsWith('a.ts > old', 'b.ts', 'a.ts > fine')).toEqual([
    expect.stringMatching(/remove its exception/),
  ]);
});

test('missing history is named, with the way out', () => {
  expect(() => requireHistory(['0000000'])).toThrow(/0000000.*git fetch --unshallow/);
});
