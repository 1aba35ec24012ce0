/**
 * The classes of which an instance has been hashed, by any loaded copy of the package. Declaring one
 * of them would change that hash, and a map that holds the instance would lose it.
 */

const NAME: unique symbol = Symbol.for('hashwood.hashedClasses');

/** Most runs of keys have one class, and so skip the WeakSet. */
let lastPrototype: object | null = null;

/** The prototypes of those classes, and of their superclasses. */
export function hashedPrototypes(): WeakSet<object> {
  return ((globalThis as { [NAME]?: WeakSet<object> })[NAME] ??= new WeakSet());
}

export function noteHashed(instance: object): void {
  let prototype = Object.getPrototypeOf(instance) as object | null;
  if (prototype === lastPrototype) return;
  lastPrototype = prototype;
  const hashed = hashedPrototypes();
  while (prototype && !hashed.has(prototype)) {
    hashed.add(prototype);
    prototype = Object.getPrototypeOf(prototype) as object | null;
  }
}
