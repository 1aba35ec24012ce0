/**
 * A key or a value as it comes out of a node. Tries and trees are untyped, and the collection above
 * them is the one that knows what went in. This is the only place where that is taken on trust.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Stored = any;
