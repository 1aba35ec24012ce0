/** Makes pairs of integers that all share one hash, by running the tuple hash of src/value backwards. */

function inverse(odd) {
  let result = odd;
  for (let i = 0; i < 4; i++) result = Math.imul(result, 2 - Math.imul(odd, result));
  return result;
}

const unshift = (h, bits) => h ^ (h >>> bits) ^ (2 * bits < 32 ? h >>> (2 * bits) : 0);

function unmix(h) {
  h = Math.imul(unshift(h, 15), inverse(0x735a2d97));
  return unshift(Math.imul(unshift(h, 15), inverse(0x21f0aaad)), 16);
}

function unfold(h) {
  return Math.imul(unshift(Math.imul(h, inverse(0x85ebca6b)), 15), inverse(0x9e3779b1));
}

/** @param hash The package's `hash`. */
export function collidingPair(hash, x) {
  // The second item cancels the state that `x` left.
  return [x, unfold(unmix(hash([x, 0])))];
}
