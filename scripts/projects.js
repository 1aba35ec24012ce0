/** The kinds of project that must load the package. Each tool runs with its default settings. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from '@babel/core';
import { buildSync } from 'esbuild';
import { build as viteBuild } from 'vite';
import webpack from 'webpack';
import { entryPoints } from './entry-points.js';

/** Runs a command and gives its output. A failure's message holds all that it printed. */
export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

export function install(project, what) {
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', what);
}

const node = (project, ...args) => run(project, process.execPath, ...args);
const tool = (path) => resolve('node_modules', path);

function write(project, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
}

/** Gives a project tools at the versions in the lock file. */
function link(project, ...names) {
  for (const name of names) {
    const path = join(project, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(tool(name), path, 'junction');
  }
}

const specifiers = entryPoints.map(({ specifier }) => specifier);
const withoutPeer = specifiers.filter((name) => name !== 'hashwood/immutable');
const lookUp = `HashMap.from([[[2, 3], 'rook']]).get([2, 3])`;
const importAll = withoutPeer.map((name, at) => `import * as entry${at} from '${name}';`).join('');
const imported = `[${withoutPeer.map((_, at) => `entry${at}`)}]`;
const required = `[${withoutPeer.map((name) => `require('${name}')`)}]`;

/** A program that prints `rook true` if `import` and `require` give the very same exports. */
const bothWays = {
  'required.cjs': `module.exports = ${required};`,
  'main.mjs': `${importAll}
    import { HashMap } from 'hashwood';
    import required from './required.cjs';
    const same = ${imported}.every((entry, at) =>
      Object.keys(required[at]).every((name) => entry[name] === required[at][name]));
    console.log(${lookUp}, same);`,
};

/** A program whose bundle must hold one collection type. */
const oneType = { 'small.mjs': `import { HashMap } from 'hashwood'; console.log(${lookUp});` };

/** `bundle(entry, output)` builds one file of the project into another. */
async function checkBundler(project, bundle) {
  write(project, { ...bothWays, ...oneType });
  await bundle(join(project, 'main.mjs'), 'main.out.mjs');
  assert.equal(node(project, 'main.out.mjs'), 'rook true');
  assert.match(readFileSync(join(project, 'main.out.mjs'), 'utf8'), /flatten\(\)/);
  await bundle(join(project, 'small.mjs'), 'small.out.mjs');
  assert.equal(node(project, 'small.out.mjs'), 'rook');
  const holdsChainMap = /flatten\(\)/.test(readFileSync(join(project, 'small.out.mjs'), 'utf8'));
  assert.ok(!holdsChainMap, 'A bundle of HashMap holds ChainMap');
}

const jestTest = `
  expect.addEqualityTesters([equalityTester]);
  test('loads', () => {
    expect(${lookUp}).toBe('rook');
    expect(HashMap.from({ a: [1] })).toEqual(HashMap.from({ a: [1] }));
    expect(HashMap.from({ a: [1] })).not.toEqual(HashMap.from({ a: [2] }));
  });`;

const commonJsTest = `${required};
  const { HashMap } = require('hashwood');
  const { equalityTester } = require('hashwood/testing');
  ${jestTest}`;

const jest = (project, ...args) => node(project, tool('jest/bin/jest.js'), ...args);

/** Compiles only if each entry point has types, and they are not `any`. */
const typedProgram = `${importAll}
  import type { toImmutable } from 'hashwood/immutable';
  import { HashMap } from 'hashwood';
  export type Convert = typeof toImmutable;
  export const entries: object[] = ${imported};
  // @ts-expect-error
  export const wrong: number | undefined = ${lookUp};
  console.log(${lookUp});`;

/** Exports values whose types are inferred, so their declarations must be able to name those types. */
const library = `
  import * as core from 'hashwood';
  import * as algorithms from 'hashwood/algorithms';
  import * as json from 'hashwood/json';
  import { LeanMap } from 'hashwood/lean';
  import * as reducers from 'hashwood/reducers';
  import * as redux from 'hashwood/redux';
  import * as select from 'hashwood/selectors';
  import { autosave } from 'hashwood/storage';
  import { persistStorage } from 'hashwood/zustand';
  export interface Task { id: number; owner: string; tags: string[] }
  const ownerOf = (task: Task) => task.owner;
  export const tasks = core.OrderedMap.empty<number, Task>();
  export const selectors = {
    filtered: select.filtered((task: Task) => task.id > 0),
    mapped: select.mapped(ownerOf),
    grouped: select.grouped(ownerOf),
    indexed: select.indexed((task: Task) => task.tags),
    sorted: select.sorted(ownerOf),
    joined: select.joined(ownerOf, (task, name: string | undefined) => ({ task, name })),
    perGroup: select.perGroup(() => select.sorted(ownerOf)),
  };
  export const adapter = reducers.entityAdapter<Task>();
  export const methods = { ...adapter };
  export const history = reducers.historyOf({ tasks });
  const count = (n: number = 0, _: { type: string }) => n;
  export const reducer = reducers.undoable(count, { undo: 'undo', redo: 'redo' });
  export const rename = reducers.produce((task: Task, owner: string) => void (task.owner = owner));
  export const edit = <S,>(state: S, recipe: (draft: reducers.Draft<S>) => void) =>
    reducers.produce(state, recipe);
  export const others = {
    memoized: core.memoize(ownerOf),
    converted: core.toJS({ tasks }),
    patch: core.diff(tasks, tasks),
    operations: json.toJsonPatch({}, {}),
    groups: algorithms.groupBy(tasks.values(), ownerOf),
    lean: LeanMap.empty<string, Task>(),
    checks: [redux.immutableCheck, redux.serializableCheck] as const,
    setup: redux.persistSetup(),
    storage: persistStorage<Task>(),
    saving: () => autosave('tasks', { getState: () => tasks, setState() {}, subscribe: () => () => {} }),
  };`;

/** Uses the oldest TypeScript that the manual names; TypeScript 6 deprecates node10. */
function compile(project, module, resolution, ...files) {
  const options = ['--strict', '--target', 'es2022', '--skipDefaultLibCheck'];
  const modules = ['--module', module, '--moduleResolution', resolution];
  install(project, 'typescript@5.6');
  node(project, 'node_modules/typescript/bin/tsc', ...options, ...modules, ...files);
}

function checkImmutable(project, version) {
  install(project, `immutable@${version}`);
  const use = `console.log(I.is(toImmutable(fromImmutable(I.List([1]))), I.List([1])));`;
  const names = '{ fromImmutable, toImmutable }';
  write(project, {
    'main.mjs': `import * as I from 'immutable'; import ${names} from 'hashwood/immutable'; ${use}`,
    'main.cjs': `const I = require('immutable'), ${names} = require('hashwood/immutable'); ${use}`,
  });
  assert.equal(node(project, 'main.mjs'), 'true');
  assert.equal(node(project, 'main.cjs'), 'true');
  assert.equal(node(project, '--no-experimental-require-module', 'main.cjs'), 'true');
}

/** Each takes the folder of a fresh project that holds the package, and throws if it fails there. */
export const projects = {
  'ES modules'(project) {
    write(project, bothWays);
    assert.equal(node(project, 'main.mjs'), 'rook true');
  },

  CommonJS(project) {
    const main = `${required}; const { HashMap } = require('hashwood'); console.log(${lookUp});`;
    write(project, { 'main.js': main });
    assert.equal(node(project, 'main.js'), 'rook');
    assert.equal(node(project, '--no-experimental-require-module', 'main.js'), 'rook');
  },

  'Jest, in Node and in jsdom'(project) {
    link(project, 'jest-environment-jsdom');
    write(project, {
      'node.test.js': commonJsTest,
      'jsdom.test.js': `/** @jest-environment jsdom */ document.title; ${commonJsTest}`,
    });
    jest(project, '--runInBand');
  },

  'ts-jest'(project) {
    link(project, 'ts-jest', 'typescript', '@jest/globals');
    write(project, {
      'main.test.ts': `${typedProgram}
        import { expect, test } from '@jest/globals';
        import { equalityTester } from 'hashwood/testing';
        ${jestTest}`,
    });
    jest(project, '--preset=ts-jest');
  },

  'TypeScript, node10'(project) {
    write(project, { 'main.ts': typedProgram });
    compile(project, 'commonjs', 'node10', 'main.ts');
    assert.equal(node(project, 'main.js'), 'rook');
  },

  'TypeScript, node16'(project) {
    write(project, {
      'required.cts': `${typedProgram}
        export const map = HashMap.from({ a: 1 });
        export const each = ${imported} as const;`,
      'main.mts': `${importAll}
        import { HashMap } from 'hashwood';
        import { each, map } from './required.cjs';
        const compatible: typeof each = ${imported};
        const same: HashMap<string, number> = map;
        console.log(same.constructor === HashMap.empty().constructor);`,
    });
    compile(project, 'node16', 'node16', 'main.mts');
    assert.equal(node(project, 'main.mjs'), 'rook\ntrue');
  },

  'TypeScript, bundler'(project) {
    write(project, { 'main.mts': typedProgram });
    compile(project, 'esnext', 'bundler', 'main.mts');
    assert.equal(node(project, 'main.mjs'), 'rook');
  },

  'TypeScript, with declarations'(project) {
    write(project, {
      'library.mts': library,
      'user.mts': `import { selectors, tasks } from './types/library.mjs';
        const columns = selectors.perGroup(selectors.grouped(tasks));
        export const first: [string, number] | undefined = columns.get('a')?.first()?.[0];
        // @ts-expect-error
        export const wrong: number | undefined = selectors.mapped(tasks).get(1);`,
    });
    compile(project, 'node16', 'node16', '--declaration', '--outDir', 'types', 'library.mts');
    compile(project, 'node16', 'node16', '--noEmit', 'user.mts');
  },

  esbuild: (project) =>
    checkBundler(project, (entry, output) =>
      buildSync({ entryPoints: [entry], bundle: true, outfile: join(project, output) }),
    ),

  webpack: (project) =>
    checkBundler(project, async (entry, filename) => {
      const config = { mode: 'production', entry, output: { path: project, filename } };
      const stats = await promisify(webpack)(config);
      assert.ok(!stats.hasErrors(), stats.toString());
    }),

  Vite: (project) =>
    checkBundler(project, (input, entryFileNames) =>
      viteBuild({
        root: project,
        logLevel: 'error',
        build: {
          outDir: '.',
          emptyOutDir: false,
          rollupOptions: { input, output: { entryFileNames } },
        },
      }),
    ),

  "React Native's Babel preset"(project) {
    const tour = readFileSync('test/support/frozen-tour.js', 'utf8');
    write(project, { ...bothWays, 'tour.mjs': `import './main.mjs'; ${tour}` });
    const [bundle] = buildSync({
      entryPoints: [join(project, 'tour.mjs')],
      conditions: ['react-native'],
      bundle: true,
      target: 'es2022',
      write: false,
    }).outputFiles;
    const { code } = transformSync(bundle.text, {
      filename: 'tour.js',
      presets: [['module:@react-native/babel-preset', { enableBabelRuntime: false }]],
      compact: false,
    });
    write(project, { 'native.js': code });
    assert.equal(node(project, 'native.js'), node(project, 'tour.mjs'));
  },

  'Immutable.js 4': (project) => checkImmutable(project, 4),
  'Immutable.js 5': (project) => checkImmutable(project, 5),
};
