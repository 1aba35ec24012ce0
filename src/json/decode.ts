import { ChainMap } from '../collections/chain-map.js';
import { pairOrderFor } from '../collections/internals.js';
import { checkDepth } from '../guards/limits.js';
import { Meter } from '../guards/repeats.js';
import { messageOf, show, showPath } from '../guards/show.js';
import { ABSENT } from '../kinds/absent.js';
import { valueTypeNamed } from '../kinds/declared.js';
import { hasOwnField, setField } from '../kinds/fields.js';
import type { Fields } from '../kinds/fields.js';
import { isObject, Kind, kindOf } from '../kinds/kinds.js';
import type { Pair } from '../kinds/protocol.js';
import type { compare } from '../value/compare.js';
import { byIdentity } from '../value/equivalence.js';
import { containers } from './containers.js';
import type { ContainerTag } from './containers.js';
import { customLevel, SORTED, VERSION } from './format.js';
import type { Settings } from './format.js';
import { ParseError } from './parse-error.js';
import { leafReader } from './read-leaves.js';

const LAYERS: unknown[] = ['$HashMap', '$OrderedMap', '$SortedMap'];

function tagIn(node: object): string | undefined {
  for (const name in node) if (name[0] === '$') return name;
  return undefined;
}

/** What a node counts as towards the nesting limit, which is what its value did when written. */
function nestingStandIn(node: object, tag: string | undefined): object | null {
  if (tag === '$custom') return customLevel();
  return tag && leafReader(tag) ? null : node;
}

/** Whether a node is JSON, and holds no other. */
function isScalar(node: unknown): boolean {
  return (
    typeof node === 'string' || typeof node === 'boolean' || node === null || Number.isFinite(node)
  );
}

interface Source {
  /**
   * Whether `JSON.parse` made the tree for this reading alone. It then shares no parts and holds
   * only plain ones, and its arrays and objects become those of the value.
   */
  readonly isFresh?: boolean;
  /** The values of tags that were read before, by their nodes. Reading adds to it. */
  readonly known?: Map<object, unknown>;
  /** Gives the copy of a string that the value is to hold. */
  readonly share?: (text: string) => string;
}

/** Reads one document. A fault leaves `#path` where it arose, and `read` reports it from there. */
export class Decoder {
  readonly #where: string;
  readonly #settings: Settings;
  readonly #path: (string | number)[] = [];
  readonly #isFresh: boolean;
  readonly #known: Map<object, unknown> | undefined;
  readonly #share: Source['share'];
  /** A fresh tree needs none, only its depth counted. */
  readonly #meter: Meter | undefined;
  #depth = 0;

  constructor(where: string, settings: Settings, { isFresh = false, known, share }: Source = {}) {
    this.#where = where;
    this.#settings = settings;
    this.#isFresh = isFresh;
    this.#known = known;
    this.#share = share;
    this.#meter = isFresh ? undefined : new Meter(where);
  }

  read(document: unknown): unknown {
    try {
      return this.#document(document as Fields);
    } catch (cause) {
      const what = messageOf(cause);
      const prefix = what.startsWith(`${this.#where}: `) ? '' : `${this.#where}: `;
      const path = this.#path;
      const place = path.length > 40 ? `${showPath(path.slice(0, 40))} and below` : showPath(path);
      throw new ParseError(`${prefix}${what}, at ${place}`, path, { cause });
    }
  }

  #document(document: Fields): unknown {
    if (kindOf(document) !== Kind.Record || !('hashwood' in document)) {
      throw new Error(
        `expected a document { "hashwood": ${VERSION}, "value": … }, got ${show(document, 4)}`,
      );
    }
    const version = document.hashwood;
    if (version !== VERSION) {
      this.#path.push('hashwood');
      const newer = Number.isInteger(version) && (version as number) > VERSION;
      throw new Error(
        newer
          ? `version ${show(version)} is newer than version ${VERSION}, which this release reads`
          : `${show(version)} is not a version`,
      );
    }
    checkFields(document, 'hashwood', 'value');
    if (!('value' in document)) throw new Error('the document has no "value"');
    return this.#child('value', document.value);
  }

  #child(step: string | number, node: unknown): unknown {
    if (this.#share && typeof node === 'string') return this.#share(node);
    if (this.#isFresh && isScalar(node)) return node;
    this.#path.push(step);
    const value = isObject(node) ? this.#object(node) : this.#scalar(node);
    this.#path.pop();
    return value;
  }

  #scalar(node: unknown): unknown {
    this.#meter?.count(node);
    if (!isScalar(node)) throw notJson(node);
    return node;
  }

  #object(node: object): unknown {
    const isArray = Array.isArray(node);
    const tag = isArray ? undefined : tagIn(node);
    const level = nestingStandIn(node, tag);
    if (level) {
      this.#meter?.enter(level);
      checkDepth(this.#where, this.#depth, level);
    } else this.#meter?.count(level);
    if (!this.#isFresh && kindOf(node) !== (isArray ? Kind.Array : Kind.Record))
      throw notJson(node);
    if (!level) return this.#tagged(node as Fields, tag!);
    this.#depth++;
    let value: unknown;
    if (isArray) value = this.#items(node, false);
    else if (!tag) value = this.#record(node as Fields);
    else {
      value = this.#known?.get(node) ?? this.#tagged(node as Fields, tag);
      this.#known?.set(node, value);
    }
    this.#depth--;
    this.#meter?.leave();
    return value;
  }

  #record(node: Fields): Fields {
    const record = this.#isFresh ? node : {};
    for (const name in node) {
      if (!hasOwnField(node, name)) continue;
      const field = node[name];
      const value = this.#child(name, field);
      if (record !== node) setField(record, name, value);
      else if (value !== field || this.#share) node[name] = value;
    }
    return record;
  }

  #items(nodes: unknown[], pairs: boolean): unknown[] {
    const items = this.#isFresh ? nodes : [];
    for (let i = 0; i < nodes.length; i++) {
      items[i] = pairs ? this.#pair(i, nodes[i]) : this.#child(i, nodes[i]);
    }
    return items;
  }

  #pair(index: number, node: unknown): unknown[] {
    this.#path.push(index);
    if (!Array.isArray(node) || node.length !== 2) {
      throw new Error(`expected a [key, value] pair, got ${show(node, 4)}`);
    }
    const pair = this.#items(node, false);
    this.#path.pop();
    return pair;
  }

  #tagged(node: Fields, tag: string): unknown {
    const body = node[tag];
    if (tag === '$custom') return this.#custom(node);
    const readLeaf = leafReader(tag);
    const container = containers.get(tag);
    if (!readLeaf && !container && tag !== '$ChainMap') throw new Error(`unknown tag ${show(tag)}`);
    checkFields(node, tag, container?.option && 'rule');
    if (readLeaf) {
      const leaf = readLeaf(body);
      if (leaf === ABSENT) throw invalidBody(tag, body);
      return leaf;
    }
    if (!Array.isArray(body)) throw invalidBody(tag, body);
    const options = 'rule' in node ? { [container!.option!]: this.#rule(node.rule) } : undefined;
    this.#path.push(tag);
    const result = container
      ? this.#container(container, body as unknown[], options)
      : this.#chain(body as unknown[]);
    const built = tag === '$Object' ? toRecord(result as Map<unknown, unknown>) : result;
    this.#path.pop();
    return built;
  }

  #custom(node: Fields): unknown {
    checkFields(node, '$custom', 'type');
    const type = this.#settings.types.get(node.type) ?? valueTypeNamed(node.type);
    if (!type) throw new Error(`the type ${show(node.type)} is not in { types }, nor declared`);
    return type.decode(this.#child('$custom', node.$custom));
  }

  #rule(name: unknown): unknown {
    if (typeof name === 'string' && name.startsWith(SORTED)) {
      return pairOrderFor(this.#named(name.slice(SORTED.length)) as typeof compare);
    }
    return name === '$byIdentity' ? byIdentity : this.#named(name);
  }

  #named(name: unknown): unknown {
    const rule = this.#settings.named.get(name);
    if (!rule) throw new Error(`the key rule ${show(name)} is not in { named }`);
    return rule;
  }

  #container(
    { pairs, build }: ContainerTag,
    nodes: unknown[],
    options: object | undefined,
  ): unknown {
    const items = this.#items(nodes, pairs) as never[];
    const result = build(items, options as never);
    if (result.size === items.length) return result;
    // The shortest run from the start that loses an item ends in the duplicate.
    let low = 1;
    let high = items.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (build(items.slice(0, middle + 1), options as never).size > middle) low = middle + 1;
      else high = middle;
    }
    this.#path.push(low);
    throw new Error(`duplicate key ${show(pairs ? (items[low]! as Pair)[0] : items[low])}`);
  }

  #chain(nodes: unknown[]): unknown {
    const layers: Iterable<Pair>[] = [];
    for (const node of nodes) {
      this.#path.push(layers.length);
      const tag = kindOf(node) === Kind.Record && tagIn(node as Fields);
      if (!LAYERS.includes(tag)) throw new Error(`expected a map as a layer, got ${show(node, 4)}`);
      layers.push(this.#tagged(node as Fields, tag as string) as Iterable<Pair>);
      this.#path.pop();
    }
    if (!layers.length) throw new Error('a ChainMap needs a layer');
    const back = ChainMap.from(layers.pop()!);
    return layers.reduceRight<typeof back>((chain, layer) => chain.newChild(layer), back);
  }
}

function notJson(node: unknown): Error {
  return new Error(`${show(node, 4)} is not a JSON value`);
}

function invalidBody(tag: string, body: unknown): Error {
  const form = tag === '$Date' ? ', which is written as 1970-01-01T00:00:00.000Z' : '';
  return new Error(`${show(body, 8)} is not a valid ${tag}${form}`);
}

function checkFields(node: Fields, ...allowed: unknown[]): void {
  for (const name in node) {
    if (!allowed.includes(name)) throw new Error(`unexpected field ${show(name)}`);
  }
}

function toRecord(fields: Map<unknown, unknown>): Fields {
  for (const name of fields.keys()) {
    if (typeof name !== 'string') throw new Error(`the field name ${show(name)} is not a string`);
  }
  return Object.fromEntries(fields) as Fields;
}
