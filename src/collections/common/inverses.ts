/** Beside the collections, not in them: after Babel a `#private` field is frozen with its owner. */
const inverses = /* @__PURE__ */ new WeakMap<object, object>();

/** The inverse of a relation, made once. Its own inverse is then `relation`. */
export function rememberInverse<R extends object>(relation: R, invert: () => R): R {
  let inverse = inverses.get(relation) as R | undefined;
  if (!inverse) {
    inverse = invert();
    inverses.set(relation, inverse).set(inverse, relation);
  }
  return inverse;
}
