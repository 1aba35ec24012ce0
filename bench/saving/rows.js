/** The data, and the digest by which the driver checks what a page has loaded. */
import { words } from '../keys.js';

/** The rows are flat, which suits a table of cells as well as the others. */
export function rowsOf(size, random) {
  const titles = words(size, random);
  return words(size, random).map((id, at) => ({
    id,
    title: titles[at],
    team: random(100),
    done: !random(2),
    score: random(1e6),
  }));
}

/** Depends on every field of every row, and on the order of neither. */
export function digestOf(rows) {
  let count = 0;
  let sum = 0;
  for (const { id, title, team, done, score } of rows) {
    const text = JSON.stringify([id, title, team, done, score]);
    let hash = 1;
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(at), 0x2c9277b5);
    sum += hash;
    count++;
  }
  return { count, sum };
}
