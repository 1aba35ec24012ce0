/** The tests that aim at value/, trie/ and tree/. A mutant stops at its first failure, so cheap ones lead. */
process.env.FUZZ_SCALE = '0.1';

await import('../support/seed.js');
await import('../value/engines.test.js');
await import('../tree/tree.model.test.js');
await import('../value/kinds.test.js');
await import('../value/rules.test.js');
await import('../trie/shape.test.js');
await import('../tree/align.test.js');
await import('../value/copy.test.js');
await import('../guards/messages.test.js');
await import('../collections/keyed/map.contract.test.js');
await import('../collections/keyed/set.contract.test.js');
await import('../trie/collisions.test.js');
await import('../value/cycles.test.js');
await import('../tree/sort.test.js');
await import('../collections/keyed/keyed.model.test.js');
await import('../guards/walks.test.js');
await import('../value/laws.property.test.js');
await import('../collections/sequence/order.test.js');
await import('../collections/list/list.test.js');
await import('../collections/list/list.model.test.js');
await import('../collections/chain-map.test.js');
await import('../collections/relations.model.test.js');
await import('../collections/common/common.test.js');
await import('../collections/common/costs.test.js');
