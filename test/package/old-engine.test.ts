import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { transformSync } from '@babel/core';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { projectWith } from '../support/install.js';

test('an engine without toSpliced gives the same results', () => {
  const folder = projectWith({
    'main.js': `
      if (process.argv[2]) delete Array.prototype.toSpliced;
      const { HashMap, List, SortedMap } = await import('hashwood');
      const results = [HashMap, SortedMap].map((Type) => {
        let map = Type.empty();
        for (let i = 0; i < 3000; i++) map = map.set([i], [i]).delete([i >> 1]);
        return map;
      });
      console.log(JSON.stringify([results, List.from(results[1]).insert(40, [1]).concat(results[0])]));`,
  });
  const [modern, old] = [run(folder), run(folder, 'old')];
  rmSync(folder, { recursive: true });
  expect(JSON.parse(old)[1]).toHaveLength(3001);
  expect(old).toBe(modern);
});

function run(folder, ...args) {
  return execFileSync(process.execPath, ['main.js', ...args], { cwd: folder, encoding: 'utf8' });
}

test('intern works without FinalizationRegistry, and without WeakRef', () => {
  const folder = projectWith({
    'main.js': `
      for (const name of process.argv.slice(2)) delete globalThis[name];
      const { intern, List } = await import('hashwood');
      const held = intern([1]);
      for (let i = 0; i < 5000; i++) intern({ i });
      console.log(intern([1]) === held, '' + List.of(1));`,
  });
  const outputs = [
    run(folder, 'FinalizationRegistry'),
    run(folder, 'FinalizationRegistry', 'WeakRef'),
  ];
  rmSync(folder, { recursive: true });
  expect(outputs).toEqual(['true List { 1 }\n', 'true List { 1 }\n']);
});

test("frozen collections work after React Native's Babel preset", () => {
  const [bundle] = buildSync({
    entryPoints: ['test/support/frozen-tour.js'],
    alias: { hashwood: './src/index.ts' },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  }).outputFiles;
  const { code } = transformSync(bundle.text, {
    filename: 'tour.js',
    presets: ['module:@react-native/babel-preset'],
    compact: false,
  });
  const outputs = [bundle.text, code].map((input) =>
    execFileSync(process.execPath, [], { input: `'use strict';${input}`, encoding: 'utf8' }),
  );
  expect(code).not.toContain('this.#');
  expect(JSON.parse(outputs[1])).toHaveLength(10);
  expect(outputs[1]).toBe(outputs[0]);
});

test('errors have their names where Error.prototype is frozen', () => {
  const folder = projectWith({
    'main.js': `
      const { MergeConflict, PatchError } = await import('hashwood');
      const { CycleError } = await import('hashwood/algorithms');
      const { ParseError } = await import('hashwood/json');
      Object.freeze(Error.prototype);
      const errors = [new MergeConflict([]), new PatchError('', []), new CycleError([]), new ParseError('')];
      console.log(errors.map((error) => error.name).join());`,
  });
  const output = run(folder);
  rmSync(folder, { recursive: true });
  expect(output.trim()).toBe('MergeConflict,PatchError,CycleError,ParseError');
});
