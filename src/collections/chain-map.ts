import { expected } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { ABSENT } from '../kinds/absent.js';
import { snapshotIfDraft, hasCustomRule, layersOf, MATCHES, traitsOf } from '../kinds/protocol.js';
import type { AnyCollection } from '../kinds/protocol.js';
import { cursorOn } from '../slots/cursor.js';
import type { Cursor } from '../slots/cursor.js';
import type { Slots } from '../slots/slots.js';
import { probeFor, ValueKeys } from '../trie/keys/by-value.js';
import type { Node } from '../trie/node.js';
import { lookUp } from '../trie/point.js';
import { equalCollections } from '../value/equals.js';
import { checkCallback, checkValue, CURSOR, fixedTraits, sealEmpty } from './common/collection.js';
import type { Trusted } from './common/collection.js';
import { staticsWithoutOptions } from './common/statics.js';
import { HashEngine } from './engines/hashed.js';
import { HashMap } from './hash-map.js';
import { loadLike } from './keyed/keyed.js';
import { MapReads, updatedValue, updateExistingIn } from './keyed/map-reads.js';
import type { Updater } from './keyed/map-reads.js';
import { MapBase } from './keyed/map.js';
import type { Resolver } from './keyed/map.js';
import type { KeyArgument } from './types/collection.js';
import type { FieldOf, MapSource, PersistentMap, PlainObject, ReadableMap } from './types/map.js';

/**
 * Layers of maps, searched front to back, as in Python's `collections.ChainMap`, but persistent.
 * Writes go to the front layer. With d layers a look-up is O(d log n), and hashes its key once.
 *
 * Iteration goes through the layers back to front, with each key where it is first met and its
 * frontmost value. It and `size` cost O(all entries) on first use. Chains are equal when their layers
 * are; to compare what is visible, compare `flatten()`.
 *
 * @example
 * ```ts
 * const settings = ChainMap.of({ theme: 'dark' }, { theme: 'light', units: 'metric' });
 * settings.get('units'); // => 'metric'
 * settings.layerOf('units'); // => 1
 * settings.delete('theme').get('theme'); // => 'light'
 * ```
 */
export interface ChainMap<out K, out V> extends ReadableMap<K, V> {
  readonly [Symbol.toStringTag]: 'ChainMap';
  /** Stores `value` under `key` in the front layer. O(log n). */
  set(key: KeyArgument<K>, value: V): ChainMap<K, V>;
  /** Stores in the front layer what `update` makes of the visible value, or of undefined. O(d log n). */
  update(key: KeyArgument<K>, update: (value: V | undefined) => V): ChainMap<K, V>;
  /** Stores in the front layer what `update` makes of the visible value, or of `fallback`. O(d log n). */
  update(key: KeyArgument<K>, fallback: V, update: (value: V) => V): ChainMap<K, V>;
  /** As `update`, but does nothing if `key` is not visible. O(d log n). */
  updateExisting(key: KeyArgument<K>, update: (value: V) => V): ChainMap<K, V>;
  /** Removes `key` from the front layer, which uncovers any inherited value. O(log n). */
  delete(key: KeyArgument<K>): ChainMap<K, V>;
  /** Removes `key` from every layer. O(d log n). */
  deleteEverywhere(key: KeyArgument<K>): ChainMap<K, V>;
  /** Empties the front layer. O(1). */
  clear(): ChainMap<K, V>;
  /** Adds `other` to the front layer; `resolve` is called for each key that is visible. O(m d log n). */
  merge<O = never>(
    other: MapSource<K, V, O>,
    resolve?: (mine: V, theirs: V, key: K) => V,
  ): ChainMap<K, V>;
  /** Puts `layer`, or an empty map of the front layer's type, in front. O(1) for a map. */
  newChild<O = never>(layer?: MapSource<K, V, O>): ChainMap<K, V>;
  /** The chain without its front layer; for a single layer, that layer cleared. O(1). */
  parents(): ChainMap<K, V>;
  /** The layers, front first, in a frozen array. O(d) the first time. */
  layers(): readonly PersistentMap<K, V>[];
  /** Replaces the layer at `index`. O(d). */
  withLayer<O = never>(index: number, layer: MapSource<K, V, O>): ChainMap<K, V>;
  /** The index of the frontmost layer that has `key`, or -1. O(d log n). */
  layerOf(key: KeyArgument<K>): number;
  /** The visible entries, in a map of the front layer's type. O(all entries). */
  flatten(): PersistentMap<K, V>;
}

type Layer = PersistentMap<Trusted, Trusted>;

const CHAIN = fixedTraits({ shape: 'chain' });
const BY_VALUE = /* @__PURE__ */ new ValueKeys(2);

/** The value of `key` in one layer, or ABSENT. The key has been read and hashed once for all layers. */
function readLayer(layer: Layer, key: unknown, probe: unknown, hash: number): unknown {
  if (!(layer instanceof MapBase) || layer.traits.order === 'sorted') return layer.get(key, ABSENT);
  const { traits, contents } = layer;
  if (traits instanceof HashEngine) return lookUp(BY_VALUE, contents as Node, hash, probe, ABSENT);
  return traits.get(contents, probe, ABSENT);
}

/** A linked list, so that a child shares its parent whole. Nothing here recurses along it. */
class ChainMapImpl<K = Trusted, V = Trusted> extends MapReads<K, V> implements ChainMap<K, V> {
  readonly traits = CHAIN;
  readonly front: Layer;
  readonly parent: ChainMapImpl | undefined;

  constructor(front: Layer, parent: ChainMapImpl | undefined) {
    super();
    this.front = front;
    this.parent = parent;
  }

  get [Symbol.toStringTag](): 'ChainMap' {
    return 'ChainMap';
  }

  [MATCHES](other: this): boolean {
    const mine = layersOf(this);
    const theirs = layersOf(other);
    if (mine.length !== theirs.length) return false;
    // A plain loop, for 500 levels of this must fit on the stack.
    for (let i = 0; i < mine.length; i++) {
      if (!equalCollections(mine[i]!, theirs[i]!)) return false;
    }
    return true;
  }

  [CURSOR](): Cursor {
    return cursorOn(visibleSlots(this), 2);
  }

  get size(): number {
    return this.parent ? visibleSlots(this).length / 2 : this.front.size;
  }

  /** The frontmost value of `key`, or ABSENT, and the index of its layer. */
  #search(method: string, key: unknown): [unknown, number] {
    return reportingAs(`ChainMap.${method}`, () => {
      const probe = probeFor(key);
      const hash = BY_VALUE.hash(probe);
      let link: ChainMapImpl | undefined = this as ChainMapImpl;
      for (let index = 0; link; index++, link = link.parent) {
        const value = readLayer(link.front, key, probe, hash);
        if (value !== ABSENT) return [value, index];
      }
      return [ABSENT, -1];
    });
  }

  #read(method: string, key: unknown, fallback: unknown): Trusted {
    const [value] = this.#search(method, key);
    return value === ABSENT ? fallback : value;
  }

  #withFront(method: string, write: (front: Layer) => Layer): ChainMapImpl<K, V> {
    // A layer may be a recipe's draft, which a write would change in place.
    const before = snapshotIfDraft(this.front);
    const front = reportingAs(`ChainMap.${method}`, () => write(before));
    return front === before ? this : new ChainMapImpl(front, this.parent);
  }

  /** The chain of `layers`, which shares this one's tail as far as they agree. */
  #rechainOf(layers: readonly Layer[]): ChainMapImpl<K, V> {
    const links: ChainMapImpl[] = [];
    for (let link: ChainMapImpl | undefined = this as ChainMapImpl; link; link = link.parent)
      links.push(link);
    return layers.reduceRight<ChainMapImpl | undefined>((parent, layer) => {
      const link = links.pop();
      return link && link.front === layer && link.parent === parent
        ? link
        : new ChainMapImpl(layer, parent);
    }, undefined)!;
  }

  get<F = undefined>(key: unknown, fallback?: F): V | F {
    return this.#read('get', key, fallback);
  }

  has(key: unknown): boolean {
    return this.#search('has', key)[1] >= 0;
  }

  layerOf(key: unknown): number {
    return this.#search('layerOf', key)[1];
  }

  set(key: unknown, value: V): ChainMapImpl<K, V> {
    checkValue(this, 'set', value);
    return this.#withFront('set', (front) => front.set(key, value));
  }

  update(
    key: unknown,
    fallbackOrUpdater: V | Updater<V>,
    updater?: Updater<V>,
  ): ChainMapImpl<K, V> {
    const read = (fallback: unknown): V => this.#read('update', key, fallback);
    return this.set(key, updatedValue(this, read, fallbackOrUpdater, updater));
  }

  updateExisting(key: unknown, update: Updater<V>): ChainMapImpl<K, V> {
    return updateExistingIn<V, ChainMapImpl<K, V>>(this, this, key, update);
  }

  delete(key: unknown): ChainMapImpl<K, V> {
    return this.#withFront('delete', (front) => front.delete(key));
  }

  deleteEverywhere(key: unknown): ChainMapImpl<K, V> {
    return this.#rechainOf(
      reportingAs('ChainMap.deleteEverywhere', () =>
        this.layers().map((layer) => snapshotIfDraft(layer).delete(key as K)),
      ),
    );
  }

  clear(): ChainMapImpl<K, V> {
    return this.#withFront('clear', (front) => front.clear());
  }

  merge(other: unknown, resolve?: Resolver<K, V>): ChainMapImpl<K, V> {
    if (resolve !== undefined) checkCallback(this, 'merge', resolve);
    return this.#withFront('merge', (front) => {
      const incoming = layerLike(front, 'ChainMap.merge', other);
      if (!resolve) return front.merge(incoming);
      return front.merge(
        incoming.mapValues((theirs, key) => {
          const mine = this.#read('merge', key, ABSENT);
          const value = mine === ABSENT ? theirs : resolve(mine, theirs, key);
          checkValue(this, 'merge', value);
          return value;
        }),
      );
    });
  }

  newChild(layer: unknown = snapshotIfDraft(this.front).clear()): ChainMapImpl<K, V> {
    return chainOf(layersFrom('ChainMap.newChild', layer), this);
  }

  parents(): ChainMapImpl<K, V> {
    return this.parent ?? (cacheOf(this).cleared ??= this.clear());
  }

  layers(): readonly PersistentMap<K, V>[] {
    const cache = cacheOf(this);
    if (cache.layers) return cache.layers;
    const layers = [this.front];
    for (let link = this.parent; link; link = link.parent) layers.push(link.front);
    cache.layers = Object.freeze(layers);
    return cache.layers;
  }

  withLayer(index: number, layer: unknown): ChainMapImpl<K, V> {
    const where = 'ChainMap.withLayer';
    const layers = this.layers();
    if (typeof index !== 'number') throw expected(where, 'an index', index);
    if (!layers[index]) {
      throw new RangeError(
        `${where}: index ${index} is outside 0..${layers.length - 1}; use newChild to add a layer`,
      );
    }
    return this.#rechainOf([
      ...layers.slice(0, index),
      ...layersFrom(where, layer),
      ...layers.slice(index + 1),
    ]);
  }

  flatten(): PersistentMap<K, V> {
    return this.parent ? this.front.clear().merge(this) : this.front;
  }
}

interface Cache {
  cleared?: ChainMapImpl;
  layers?: readonly Layer[];
  visible?: Slots;
}

/** Beside the chains, not in them: after Babel a `#private` field is frozen with its owner. */
const caches = /* @__PURE__ */ new WeakMap<ChainMapImpl, Cache>();

function cacheOf(chain: ChainMapImpl): Cache {
  if (!caches.has(chain)) caches.set(chain, {});
  return caches.get(chain)!;
}

/** The visible entries, each key where it is first met from the back, with its frontmost value. */
function visibleSlots(chain: ChainMapImpl): Slots {
  const cache = cacheOf(chain);
  if (cache.visible) return cache.visible;
  const slots: Slots = [];
  HashMap.empty<unknown, number>().batch((places) => {
    for (const layer of [...chain.layers()].reverse()) {
      layer.forEach((value, key) => {
        const at = places.get(key, slots.length);
        places.set(key, at);
        if (at === slots.length) slots.push(key, value);
        else slots[at + 1] = value;
      });
    }
  });
  cache.visible = slots;
  return slots;
}

/** `source` in a map of the type of `model`, with any fault in it reported under `where`. */
function layerLike(model: Layer, where: string, source: unknown): Layer {
  const empty = model.clear();
  return empty instanceof MapBase ? loadLike(empty, where, source) : empty.merge(source as Layer);
}

function layersFrom(where: string, source: unknown): readonly Layer[] {
  const traits = traitsOf(source);
  if (traits?.shape === 'chain') return layersOf(source as AnyCollection) as unknown as Layer[];
  if (traits?.shape !== 'map') return [layerLike(HashMap.empty(), where, source)];
  if (hasCustomRule(source)) throw expected(where, 'a layer with the default options', source);
  return [source as Layer];
}

function chainOf(layers: readonly Layer[], back?: ChainMapImpl): ChainMapImpl {
  if (!back && layers.length < 2 && (layers[0] ?? EMPTY_LAYER) === EMPTY_LAYER) return EMPTY;
  return layers.reduceRight((parent, layer) => new ChainMapImpl(layer, parent), back)!;
}

function load(where: string, source: unknown): ChainMapImpl {
  return source instanceof ChainMapImpl ? source : chainOf(layersFrom(where, source));
}

const EMPTY_LAYER: Layer = HashMap.empty();
const EMPTY: ChainMapImpl = sealEmpty(new ChainMapImpl(EMPTY_LAYER, undefined));

/**
 * Makes ChainMaps. A layer is a HashMap, OrderedMap or SortedMap with the default options, taken in
 * O(1), or a source that becomes a HashMap in O(n). A ChainMap given as a layer is spliced in flat.
 *
 * @example
 * ```ts
 * ChainMap.of({ a: 1 }, ChainMap.of({ b: 2 }, { c: 3 })).layers().length; // => 3
 * ```
 */
export const ChainMap: {
  /** The chain of one empty HashMap. O(1). */
  empty<K, V>(): ChainMap<K, V>;
  /** A chain of one layer. O(1) for a map, else O(n). */
  from<K, V>(source: Iterable<readonly [K, V]>): ChainMap<K, V>;
  /** A chain of one layer, of a plain object's fields. O(n). */
  from<K extends string, V>(
    source: Readonly<Record<string, V>> & NoInfer<Partial<Record<K, unknown>>>,
  ): ChainMap<K, V>;
  /** A chain of one layer, of the fields of a plain object whose type is an interface. O(n). */
  from<O extends PlainObject>(source: O): ChainMap<string, FieldOf<O>>;
  /** A chain of the layers, front first. O(1) for each map, else O(n). */
  of<K, V>(...layers: Iterable<readonly [K, V]>[]): ChainMap<K, V>;
  /** A chain of layers with string keys, plain objects among them, front first. O(n). */
  of<K extends string, V>(
    ...layers: (Iterable<readonly [NoInfer<K>, V]> | Readonly<Record<string, V>>)[]
  ): ChainMap<K, V>;
  /** A chain of layers whose value types differ, or whose types are interfaces, front first. O(n). */
  of<L extends object[]>(...layers: L): ChainMap<LayerKey<L[number]>, LayerValue<L[number]>>;
  /** Whether `value` is a ChainMap. O(1). */
  is(value: unknown): value is ChainMap<unknown, unknown>;
} = {
  ...staticsWithoutOptions(EMPTY, load),
  of: (...layers: unknown[]): ChainMapImpl =>
    chainOf(layers.flatMap((layer) => layersFrom('ChainMap.of', layer))),
};

type LayerKey<L> =
  L extends Iterable<infer Entry>
    ? Entry extends readonly [infer K, unknown]
      ? K
      : unknown
    : string;
type LayerValue<L> =
  L extends Iterable<infer Entry>
    ? Entry extends readonly [unknown, infer V]
      ? V
      : unknown
    : FieldOf<L>;
