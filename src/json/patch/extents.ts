/** How large and how deep a value is. Versions of a collection are measured by the nodes that differ. */
import { NodeView, partsOfCollection } from '../../collections/internals.js';
import { heldItems } from '../../guards/holes.js';
import { Limit, tooDeep } from '../../guards/limits.js';
import { fullWeightOf } from '../../guards/repeats.js';
import { traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { partsOf, Shape, shapeOf } from '../../state/containers/shapes.js';

/** A value as it would be written out, with a shared part once for each path to it. */
export interface Extent {
  parts: number;
  weight: number;
  /** The most containers on one path. */
  height: number;
}

/** Whatever it has measured must not change afterwards. */
export class Extents {
  /** What has really been read, which counts a large shared part once. */
  readonly read = { parts: 0, weight: 0 };
  readonly #known = new Map<unknown, Extent>();

  constructor(private readonly where: string) {}

  /** The extent of a large container that was measured before. */
  known(value: unknown): Extent | undefined {
    return this.#known.get(value);
  }

  /** Throws if `value` is too deep to stand inside `depth` containers. */
  measure(value: unknown, depth: number): Extent {
    const extent = { parts: 0, weight: 0, height: 0 };
    this.#addParts(extent, [value], depth);
    return extent;
  }

  #addParts(sum: Extent, parts: readonly unknown[], depth: number): void {
    for (const part of parts) {
      const shape = shapeOf(part);
      if (shape === Shape.Leaf) {
        this.#addOne(sum, fullWeightOf(part));
        continue;
      }
      const extent = this.#known.get(part) ?? this.#ofContainer(part as object, shape, depth);
      if (depth + extent.height > Limit.Depth) throw tooDeep(this.where);
      addTo(sum, extent);
    }
  }

  #addOne(sum: Extent, weight: number): void {
    sum.parts++;
    sum.weight += weight;
    this.read.parts++;
    this.read.weight += weight;
  }

  #ofContainer(container: object, shape: Shape, depth: number): Extent {
    if (depth >= Limit.Depth) throw tooDeep(this.where);
    const extent = { parts: 0, weight: 0, height: 0 };
    this.#addOne(extent, fullWeightOf(container));
    if (shape === Shape.Array) this.#addParts(extent, heldItems(container as []), depth + 1);
    else if (!traitsOf(container)) this.#addParts(extent, partsOf(container), depth + 1);
    else {
      for (const piece of piecesOf(container as AnyCollection, shape)) {
        if (piece instanceof NodeView) addTo(extent, this.#ofNode(piece, depth + 1));
        else this.#addParts(extent, [piece], depth + 1);
      }
    }
    extent.height++;
    if (extent.weight > Limit.Heavy) this.#known.set(container, extent);
    return extent;
  }

  #ofNode(view: NodeView, depth: number): Extent {
    const known = this.#known.get(view.node);
    if (known) return known;
    const extent = { parts: 0, weight: 0, height: 0 };
    const held: unknown[] = [];
    for (const part of view.parts()) {
      if (part instanceof NodeView) addTo(extent, this.#ofNode(part, depth));
      else held.push(part);
    }
    this.#addParts(extent, held, depth);
    this.#known.set(view.node, extent);
    return extent;
  }
}

function addTo(sum: Extent, { parts, weight, height }: Extent): void {
  sum.parts += parts;
  sum.weight += weight;
  sum.height = Math.max(sum.height, height);
}

/** The nodes, or else the keys and values, of a collection. The collections that it is built on are no level of nesting. */
function piecesOf(collection: AnyCollection, shape: Shape): unknown[] {
  if (shape === Shape.Chain) {
    return partsOf(collection).flatMap((layer) => piecesOf(layer as AnyCollection, Shape.Map));
  }
  if (shape === Shape.BiMap || shape === Shape.MultiMap) return [...collection].flat();
  return partsOfCollection(collection, true);
}
