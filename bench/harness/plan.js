/** Which rows a suite has. A row is `{ group, size, operation }`. */

export const idOf = ({ group, size, operation }) => [group, size, operation].join('/');

/** Rows of this size are run only on request, and are not published. */
export const isHuge = ({ size }) => size >= 1_000_000;

export const rowsOfGroup = ({ name, sizes, operations }) =>
  sizes.flatMap((size) => operations.map((operation) => ({ group: name, size, operation })));

/** Whether a row sets hashwood beside another library, and not beside itself or nothing. */
export const hasPeers = ({ libraries, againstItself }) => libraries.length > 1 && !againstItself;
