import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';

const PREAMBLE = `
  import { deleteIn, getIn, hasIn, setIn, updateIn } from '../../src/index.js';
  import type { HashMap, List } from '../../src/index.js';
  interface User { name: string; tags: List<string> }
  declare const state: { users: HashMap<number, User> };
`;

const CALLS = [
  'getIn(state, #)',
  'hasIn(state, #)',
  'setIn(state, #, 1)',
  'updateIn(state, #, (x) => x)',
  'deleteIn(state, #)',
];

/** The rows of the manual's table of messages. */
const documented = [
  ...readFileSync('docs/state.md', 'utf8').matchAll(/^\| `(\[.*\])` +\| `(Type .*)` +\|$/gm),
];

const MISTAKES = [
  [
    `['users', 7, 'nmae', 0]`,
    `'nmae'`,
    /^Type '"nmae"' is not assignable to type '("name" \| "tags"|"tags" \| "name")'/,
  ],
  [`['users', 7, 'tags', 'size']`, `'size'`, /type 'number & InsteadOf<"size">'/],
  [`['users', 7, 'name', 'length']`, `'length'`, /type 'NoStepPossible<"length">'/],
];

const cases = CALLS.flatMap((call) =>
  MISTAKES.map(([path, step, message]) => ({ code: call.replace('#', path), step, message })),
);
const withFallback = `getIn(state, ${MISTAKES[0][0]}, 'none')`;
const documentedCall = (path) => `hasIn(state, ${path})`;

let errorsIn;

beforeAll(() => {
  const file = resolve('test/types/probe.ts');
  const lines = [
    ...cases.map(({ code }) => code),
    withFallback,
    ...documented.map(([, path]) => documentedCall(path)),
  ];
  const text = PREAMBLE + lines.join(';\n');
  const options = {
    strict: true,
    types: [],
    lib: ['lib.esnext.d.ts'],
    module: ts.ModuleKind.NodeNext,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? text : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  errorsIn = (code) =>
    errors
      .filter(
        ({ start }) => start >= text.indexOf(code) && start < text.indexOf(code) + code.length,
      )
      .map(({ start, length, messageText }) => ({
        at: text.slice(start, start + length),
        lines: ts.flattenDiagnosticMessageText(messageText, '\n').split('\n'),
      }));
}, 60_000);

test.each(cases)('$code names its wrong step and the possible ones', ({ code, step, message }) => {
  expect(errorsIn(code).map(({ at, lines }) => [at, lines[0]])).toEqual([
    [step, expect.stringMatching(message)],
  ]);
});

test('with a fallback, getIn names the step under the heading for overloads', () => {
  const [{ at, lines }] = errorsIn(withFallback);
  expect(at).toBe(MISTAKES[0][1]);
  expect(lines[2].trim()).toMatch(MISTAKES[0][2]);
});

test('the manual quotes the real messages', () => {
  expect(documented).toHaveLength(3);
  for (const [, path, message] of documented)
    expect(errorsIn(documentedCall(path))[0].lines[0]).toBe(message);
});
