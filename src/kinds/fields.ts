/** Reading and writing the fields of plain objects. */

export type Fields = Record<string, unknown>;

/** As `Object.hasOwn`, for hot code: V8 runs this spelling sooner, and in a `for…in` loop removes it. */
export function hasOwnField(record: object, name: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(record, name);
}

/** Whether `name` is a field of the record: own and enumerable. */
export function hasField(record: object, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(record, name);
}

/** Writes an own field, even one such as `__proto__` that the prototype would intercept. */
export function setField(record: Fields, name: string, value: unknown): void {
  if (name in Object.prototype) defineField(record, name, value);
  else record[name] = value;
}

/** Makes an ordinary field. Unlike an assignment, it works if a frozen prototype has that name. */
export function defineField(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** As a spread, which V8 runs several times more slowly once it has met many shapes of record. */
export function copyFields<T extends object>(record: T): T {
  try {
    if (!hasOwnField(record, '__proto__')) return Object.assign({}, record);
  } catch {
    // A frozen Object.prototype refuses the assignment of its own names, such as `constructor`.
  }
  return { ...record };
}

/** Whether the record inherits Object's methods, from any realm. */
export function inheritsFromObject(record: object): boolean {
  const prototype = Object.getPrototypeOf(record) as object | null;
  return !!prototype && 'isPrototypeOf' in prototype;
}

/** An empty record that inherits nothing if `model` does not. */
export function recordLike(model: object): Fields {
  return inheritsFromObject(model) ? {} : (Object.create(null) as Fields);
}
