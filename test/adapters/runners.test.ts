import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { HashMap, List } from 'hashwood';
import { equalityTester, snapshotSerializer } from 'hashwood/testing';
import { describe, expect, test } from 'vitest';
import { recipe, recipeBlocks } from '../docs/examples.js';
import { projectWith } from '../support/install.js';
import { runnerCases } from './runner-cases.js';

// Engines disagree on how to import this CommonJS module.
const { format } = createRequire(import.meta.url)('pretty-format');

describe('Vitest', async () => {
  await recipe('Vitest');
  runnerCases({ test, expect });
});

test('Jest passes the same cases', () => {
  const folder = projectWith({
    'setup.js': recipeBlocks('Jest')[0].code,
    'cases.js': readFileSync('test/adapters/runner-cases.js', 'utf8'),
    'cases.test.js': `import { runnerCases } from './cases.js'; runnerCases({ test, expect });`,
    'jest.config.json': JSON.stringify({
      transform: {},
      setupFilesAfterEnv: ['./setup.js'],
      watchman: false,
    }),
  });
  const jest = [resolve('node_modules/jest/bin/jest.js'), '--ci', '--colors=false'];
  const { status, stderr } = spawnSync('node', ['--experimental-vm-modules', ...jest], {
    cwd: folder,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  expect(stderr).toMatch(/Tests: +6 passed, 6 total/);
  expect(status).toBe(0);
});

test('the serializer honours the options of pretty-format, and the tester leaves other values alone', () => {
  const value = HashMap.from({ a: List.of(1, 2) });
  expect(format(value, { plugins: [snapshotSerializer], min: true })).toBe(
    'HashMap {"a" => List [1, 2]}',
  );
  expect(format(value, { plugins: [snapshotSerializer], min: true, maxDepth: 1 })).toBe(
    'HashMap {"a" => [List]}',
  );
  expect(equalityTester([1], [1])).toBe(undefined);
});
