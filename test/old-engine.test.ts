import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectWith } from './support/install.js';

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
  const [modern, old] = [[], ['old']].map((args) =>
    execFileSync(process.execPath, ['main.js', ...args], { cwd: folder, encoding: 'utf8' }),
  );
  rmSync(folder, { recursive: true });
  expect(JSON.parse(old)[1]).toHaveLength(3001);
  expect(old).toBe(modern);
});
