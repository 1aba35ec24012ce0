import { basename } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import base from '../vitest.config.js';

/** A mutant stops at the first test that fails, so the cheap and far-reaching files go first. */
const FIRST = [
  /kinds|engines/,
  /laws|copy|sort/,
  /keyed\.model/,
  /list\.model/,
  /^(?!.*(costs|cycles|collisions))/,
  /./,
];
const rankOf = ({ moduleId }) => FIRST.findIndex((name) => name.test(basename(moduleId)));

class CheapFirst extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}

// The tests that aim at value/, trie/ and tree/, with few runs of each property. The statistics in
// hash.test.ts are left out, for the digest in engines.test.ts notices any change of hash.
export default defineConfig({
  resolve: base.resolve,
  test: {
    ...base.test,
    include: ['test/{value,trie,tree,collections}/*.test.ts'],
    exclude: ['test/value/hash.test.ts'],
    sequence: { sequencer: CheapFirst },
    typecheck: { enabled: false },
    env: { FUZZ_SCALE: '0.1' },
  },
});
