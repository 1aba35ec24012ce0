import { immutableSerialize } from '@redux-devtools/serialize';
import { equals, HashMap, HashSet, List } from 'hashwood';
import { devToolsSerialize } from 'hashwood/redux';
import jsan from 'jsan';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
// The monitor's package exports only its user interface.
import parseJSON from '../../../node_modules/@redux-devtools/app-core/lib/utils/parseJSON.js';
import { stringifyJSON } from '../../../node_modules/@redux-devtools/app-core/lib/utils/stringifyJSON.js';
import { recipe } from '../../docs/examples.js';
import { everything, options } from '../../json/samples.js';
import { forAll } from '../../support/random.js';
import { value } from '../../support/values.js';

afterEach(() => vi.unstubAllGlobals());

/**
 * The extension's page script is in no package. This makes its calls (extension/src/pageScript/api)
 * on the packages that it uses. It revives an import only if `immutable` is set.
 */
function page(serialize) {
  const { immutable, refs, replacer, reviver } = serialize;
  const used = immutable ? immutableSerialize(immutable, refs, replacer, reviver) : serialize;
  return {
    write: (state) => jsan.stringify(state, used.replacer, undefined, used.options),
    read: (text) => (immutable ? jsan.parse(text, used.reviver) : jsan.parse(text)),
  };
}

const throughMonitor = (text) => stringifyJSON(parseJSON(text, true), true);

const shared = { at: new Date(0), gone: undefined, numbers: [NaN, Infinity, -Infinity, undefined] };
const cells = HashMap.from([[[2, 3], shared]]);
const mixed = {
  shared,
  sharedAgain: shared,
  cells,
  again: cells,
  none: List.empty(),
  big: 1n,
  pattern: /a,b/su,
  native: new Map([[1, List.of(shared)]]),
};

describe.each([
  ['the page', (text) => text],
  ['the monitor', throughMonitor],
])('a session exported by %s', (_, exported) => {
  const through = (serialize, state) =>
    page(serialize).read(exported(page(serialize).write(state)));

  test('comes back equal', async () => {
    const { serialize } = (await recipe('Redux DevTools')).devTools;
    expect(equals(through(serialize, mixed), mixed)).toBe(true);
    forAll([value], (x) =>
      expect(equals(through(serialize, [List.of(x)]), [List.of(x)])).toBe(true),
    );
  });

  test('has its classes and rules, given their options', () => {
    const { reserved, ...state } = everything;
    state.reserved = List.from(reserved);
    expect(equals(through(devToolsSerialize.with(options), state), state)).toBe(true);
  });

  test.each([[null], [[1]], [{ 0: 1 }], ['text']])(
    'has a custom type that encodes as %j',
    (data) => {
      const Link = {
        is: (x) => x instanceof URL,
        encode: () => data,
        decode: (read) => ({ read }),
      };
      const serialize = devToolsSerialize.with({ types: { Link } });
      expect(through(serialize, [new URL('about:blank')])).toEqual([{ read: data }]);
    },
  );
});

test('the monitor gets labelled entries', () => {
  const shown = parseJSON(page(devToolsSerialize).write(mixed), true).cells;
  expect([shown[Symbol.for('__serializedType__')], shown[0][0]]).toEqual(['HashMap', [2, 3]]);
});

test('what cannot be carried is shown with the reason', () => {
  const text = page(devToolsSerialize).write({ list: List.of(Math.max), error: new Error('kept') });
  expect(text).toMatch(/cannot carry a function.*List.*kept/);
});

test("labels of release 1.0.0 are revived, and another's are left alone", () => {
  const { read } = page(devToolsSerialize.with(options));
  const old = '{"__serializedType__":"custom","data":{"$List":[7]},"hashwood":1,"type":"Token"}';
  expect(equals(read(old), everything.custom.toArray()[0])).toBe(true);
  const foreign = [
    { __serializedType__: 'ImmutableList', data: { 0: 1 } },
    { __serializedType__: 'Map', data: { a: 1 } },
  ];
  expect(read(JSON.stringify(foreign))).toEqual(foreign);
});

test('time travel in Zustand restores the data and keeps the actions', () => {
  const sent = [];
  let listener;
  const connect = ({ serialize }) => ({
    init: (state) => sent.push(page(serialize).write(state)),
    send: (_action, state) => sent.push(page(serialize).write(state)),
    subscribe: (each) => void (listener = each),
  });
  vi.stubGlobal('window', { __REDUX_DEVTOOLS_EXTENSION__: { connect } });
  const initial = { ...mixed, rules: everything.rules, act: () => 1, jobs: List.of(Math.max) };
  const serialize = devToolsSerialize.with(options);
  const store = createStore(devtools(() => initial, { enabled: true, serialize }));
  store.setState({ cells: HashSet.of(1), shared: null, rules: [], none: 1 });
  listener({
    type: 'DISPATCH',
    payload: { type: 'JUMP_TO_STATE' },
    state: throughMonitor(sent[0]),
  });
  expect(store.getState().cells).not.toBe(cells);
  expect(equals(store.getState(), initial)).toBe(true);
});
