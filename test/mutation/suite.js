/**
 * The tests that aim at each part of the source. A mutant meets those of its own part, and stops at
 * its first failure, so cheap ones lead.
 */
import { readFileSync } from 'node:fs';
import { runAsyncTests } from './harness.js';

process.env.FUZZ_SCALE = '0.1';
await import('../support/seed.js');

const SUITES = {
  'src/adapters/storage': [
    () => import('../adapters/storage/autosave.test.js'),
    () => import('../adapters/storage/text.test.js'),
    () => import('../adapters/storage/tabs.test.js'),
    () => import('../adapters/storage/peers.test.js'),
    () => import('../adapters/storage/simulation.test.js'),
  ],
  'src/reducers/history': [
    () => import('../reducers/history/history.test.js'),
    () => import('../reducers/history/options.test.js'),
    () => import('../reducers/history/in-produce.test.js'),
    () => import('../reducers/optimistic/optimistic.test.js'),
  ],
  'src/reducers/optimistic': [
    () => import('../reducers/optimistic/optimistic.test.js'),
    () => import('../reducers/optimistic/simulation.test.js'),
  ],
  'src/state/merging/keep-equal': [
    () => import('../state/merging/keep-equal.test.js'),
    () => import('../reducers/history/options.test.js'),
  ],
  'src/reducers/entities': [() => import('../reducers/entities.test.js')],
  'src/reducers': [
    () => import('../reducers/identity.test.js'),
    () => import('../reducers/drafts.test.js'),
    () => import('../reducers/produce.test.js'),
    () => import('../reducers/new-values.test.js'),
    () => import('../reducers/merging.test.js'),
    () => import('../reducers/pure-functions.test.js'),
    () => import('../reducers/produce.model.test.js'),
    () => import('../reducers/snapshots.model.test.js'),
  ],
  'src/state': [
    () => import('../state/merging/stretches.test.js'),
    () => import('../state/merging/merge-changes.test.js'),
    () => import('../state/merging/lists.test.js'),
    () => import('../state/merging/items.test.js'),
    () => import('../reducers/history/options.test.js'),
    () => import('../reducers/merging.test.js'),
  ],
  src: [
    () => import('../value/engines.test.js'),
    () => import('../tree/tree.model.test.js'),
    () => import('../value/kinds.test.js'),
    () => import('../value/rules.test.js'),
    () => import('../value/declared.test.js'),
    () => import('../trie/shape.test.js'),
    () => import('../trie/flat-keys.test.js'),
    () => import('../tree/align.test.js'),
    () => import('../value/copy.test.js'),
    () => import('../guards/messages.test.js'),
    () => import('../collections/keyed/map.contract.test.js'),
    () => import('../collections/keyed/set.contract.test.js'),
    () => import('../trie/collisions.test.js'),
    () => import('../value/cycles.test.js'),
    () => import('../tree/sort.test.js'),
    () => import('../collections/keyed/keyed.model.test.js'),
    () => import('../guards/walks.test.js'),
    () => import('../value/laws.property.test.js'),
    () => import('../collections/sequence/order.test.js'),
    () => import('../collections/list/list.test.js'),
    () => import('../collections/list/list.model.test.js'),
    () => import('../collections/chain-map.test.js'),
    () => import('../collections/relations.model.test.js'),
    () => import('../collections/common/common.test.js'),
    () => import('../collections/common/costs.test.js'),
  ],
};

const files = JSON.parse(readFileSync('.cache/mutation/files.json', 'utf8'));
const mutated = files[process.env.__STRYKER_ACTIVE_MUTANT__];
const suiteFor = (file) => SUITES[Object.keys(SUITES).find((start) => file.startsWith(start))];
// With no mutant active, this is Stryker's first run, in which all must pass.
const suites = new Set((mutated ? [mutated] : Object.values(files)).map(suiteFor));
for (const load of [...suites].flat()) {
  await load();
  await runAsyncTests();
}
