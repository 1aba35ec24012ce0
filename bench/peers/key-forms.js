/** The ways to give a library a composite key. */

export const plain = { tuple: (x, y) => [x, y], record: (city, street) => ({ city, street }) };

export const json = {
  tuple: (x, y) => JSON.stringify([x, y]),
  record: (city, street) => JSON.stringify([city, street]),
};

function hashText(text, h) {
  for (let i = 0; i < text.length; i++) h = (Math.imul(h, 31) + text.charCodeAt(i)) | 0;
  return h;
}

const spread = (h) => (h ^ (h >>> 15)) & 0x3fffffff;
const order = (a, b) => (a === b ? 0 : a < b ? -1 : 1);

/** Hand-written key classes, with their methods under the names that a library looks for. */
export function classes({ hash = 'hashCode', equals = 'equals' } = {}) {
  class Point {
    constructor(x, y) {
      this.x = x;
      this.y = y;
    }
    [hash]() {
      return spread(Math.imul(this.x, 0x9e3779b1) ^ Math.imul(this.y, 0x85ebca6b));
    }
    [equals](other) {
      return this.x === other.x && this.y === other.y;
    }
    compare(other) {
      return this.x - other.x || this.y - other.y;
    }
  }
  class Address {
    constructor(city, street) {
      this.city = city;
      this.street = street;
    }
    [hash]() {
      return spread(hashText(this.street, hashText(this.city, 0)));
    }
    [equals](other) {
      return this.city === other.city && this.street === other.street;
    }
    compare(other) {
      return order(this.city, other.city) || order(this.street, other.street);
    }
  }
  return { tuple: (x, y) => new Point(x, y), record: (city, street) => new Address(city, street) };
}
