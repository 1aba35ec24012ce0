import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const file = resolve('test/types/probe.ts');
const text = `
  import { getIn, setIn, type HashMap } from '../../src/index.js';
  declare const state: { users: HashMap<number, { name: string; age: number }>; theme: string };
  getIn(state, ['|']);
  setIn(state, ['users', 7, '|'], 1);
`;

test('an editor offers the steps that a path can take', () => {
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
    getCurrentDirectory: () => process.cwd(),
    getCompilationSettings: () => ({
      strict: true,
      types: [],
      lib: ['lib.es2022.d.ts'],
      module: ts.ModuleKind.NodeNext,
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (name) => read(name) !== undefined,
    readFile: read,
  });
  const offers = [...text.matchAll(/\|/g)].map(({ index }) =>
    service
      .getCompletionsAtPosition(file, index, {})
      ?.entries.map(({ name }) => name)
      .filter((name) => name !== '|')
      .sort(),
  );
  expect(offers).toEqual([
    ['theme', 'users'],
    ['age', 'name'],
  ]);
});
