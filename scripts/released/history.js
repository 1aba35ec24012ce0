/** The releases, and their files as git holds them. */
import { execFileSync, spawnSync } from 'node:child_process';

/** Oldest first. A new release adds its commit here. */
export const releases = ['c013ead', '51902c9'];

export function git(...args) {
  return execFileSync('git', args, { maxBuffer: Infinity });
}

export function requireHistory(commits = releases) {
  const isMissing = (commit) =>
    spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status !== 0;
  const missing = commits.filter(isMissing);
  if (!missing.length) return;
  throw new Error(
    `This clone lacks the released commits ${missing.join(' and ')}. ` +
      'If its history is shallow, run `git fetch --unshallow`.',
  );
}

/** The declarations of each entry point of a release, from its reports in test/surface. */
export function declarationsOf(release) {
  const paths = String(git('ls-tree', '--name-only', release, 'test/surface/'))
    .trim()
    .split('\n');
  return new Map(
    paths.map((path) => {
      const specifier = /([\w-]+)\.api\.md$/.exec(path)[1].replace('-', '/');
      const report = String(git('show', `${release}:${path}`));
      return [specifier, /^```ts\n([^]*)^```/m.exec(report)[1]];
    }),
  );
}
