import { ChainMap } from '../collections/chain-map.js';
import { pairOrderFor } from '../collections/internals.js';
import { metered } from '../guards/repeats.js';
import { show, showPath } from '../guards/show.js';
import { ABSENT } from '../kinds/absent.js';
import { valueTypeNamed } from '../kinds/declared.js';
import { setField } from '../kinds/fields.js';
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
function nestingStandIn(node: unknown, tag: string | undefined): unknown {
  if (tag === '$custom') return customLevel();
  return tag && leafReader(tag) ? null : node;
}

/** Reads one document. A fault leaves `#path` where it arose, and `read` reports it from there. */
export class Decoder {
  readonly #where: string;
  readonly #settings: Settings;
  readonly #path: (string | number)[] = [];
  /** Takes what the node counts as in nesting, then the node. */
  readonly #walk: (level: unknown, node: unknown) => unknown;

  constructor(where: string, settings: Settings) {
    this.#where = where;
    this.#settings = settings;
    this.#walk = metered(where, (_level, node) => this.#node(node));
  }

  read(document: unknown): unknown {
    try {
      return this.#document(document as Fields);
    } catch (cause) {
      const what = String((cause as Error | undefined)?.message ?? cause);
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
    this.#path.push(step);
    const tag = isObject(node) && !Array.isArray(node) ? tagIn(node) : undefined;
    const value = this.#walk(nestingStandIn(node, tag), node);
    this.#path.pop();
    return value;
  }

  #node(node: unknown): unknown {
    const kind = kindOf(node);
    if (kind === Kind.Array) return this.#items(node as unknown[], false);
    if (kind === Kind.Record) {
      const tag = tagIn(node as Fields);
      return tag ? this.#tagged(node as Fields, tag) : this.#record(node as Fields);
    }
    if (kind === Kind.String || kind === Kind.Boolean || node === null || Number.isFinite(node)) {
      return node;
    }
    throw new Error(`${show(node, 4)} is not a JSON value`);
  }

  #record(node: Fields): Fields {
    const record: Fields = {};
    for (const name of Object.keys(node)) setField(record, name, this.#child(name, node[name]));
    return record;
  }

  #items(nodes: unknown[], pairs: boolean): unknown[] {
    const items: unknown[] = [];
    for (const node of nodes) {
      if (pairs) {
        this.#path.push(items.length);
        if (!Array.isArray(node) || node.length !== 2) {
          throw new Error(`expected a [key, value] pair, got ${show(node, 4)}`);
        }
        items.push([this.#child(0, node[0]), this.#child(1, node[1])]);
        this.#path.pop();
      } else items.push(this.#child(items.length, node));
    }
    return items;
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
