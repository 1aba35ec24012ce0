import { compare } from '../value/compare.js';
import { bytesOf, isObject, Kind, kindOf, tagOf } from '../value/kinds.js';
import type { Fields } from '../value/kinds.js';
import { metered } from '../value/meter.js';
import { pairOrders } from '../value/pair-order.js';
import { holdsPairs, layersOf, RULE_NAME, TRAITS } from '../value/protocol.js';
import type { AnyCollection, Pair } from '../value/protocol.js';
import { show, showPath } from '../value/show.js';
import { toBase64 } from './base64.js';
import { holdsBytes, isReserved, SORTED } from './format.js';
import type { Json, Settings } from './format.js';

/** Writes one value as a JSON-safe tree. */
export class Encoder {
  readonly #where: string;
  readonly #settings: Settings;
  readonly #path: unknown[] = [];
  readonly write: (value: unknown, _: void) => Json;

  constructor(where: string, settings: Settings) {
    this.#where = where;
    this.#settings = settings;
    this.write = metered(where, (value) => this.#node(value));
  }

  #refuse(what: string, remedy: string): TypeError {
    return new TypeError(
      `${this.#where}: cannot carry ${what} at ${showPath(this.#path)}; ${remedy}`,
    );
  }

  #child(step: unknown, value: unknown): Json {
    this.#path.push(step);
    const node = this.write(value);
    this.#path.pop();
    return node;
  }

  #node(value: unknown): Json {
    const kind = kindOf(value);
    if (kind <= Kind.String) return this.#primitive(value);
    for (const [name, type] of this.#settings.types) {
      if (type.is(value)) return { $custom: this.write(type.encode(value)), type: name as string };
    }
    switch (kind) {
      case Kind.Array:
        return this.#items(value as unknown[], true);
      case Kind.Record:
        return this.#record(value as Fields);
      case Kind.Date:
        return { $Date: Date.prototype.toJSON.call(value) };
      case Kind.RegExp:
        return { $RegExp: [(value as RegExp).source, (value as RegExp).flags] };
      case Kind.Binary:
        return this.#binary(value as Int8Array);
      case Kind.Map:
        return { $Map: this.#pairs(value as Iterable<Pair>, false) };
      case Kind.Set:
        return { $Set: this.#members(value as Set<unknown>, false) };
      case Kind.Collection:
        return this.#collection(value as AnyCollection);
    }
    if (kind === Kind.Ref)
      throw this.#refuse('a byRef', 'an identity does not outlive the process');
    const what = isObject(value) ? `an instance of ${show(value)}` : `a ${typeof value}`;
    throw this.#refuse(what, 'describe it in { types }');
  }

  #primitive(value: unknown): Json {
    if (value === undefined) return { $undefined: null };
    if (typeof value === 'bigint') return { $bigint: String(value) };
    if (typeof value !== 'number') return value as Json;
    if (Object.is(value, -0)) return this.#settings.canonical ? 0 : { $number: '-0' };
    return Number.isFinite(value) ? value : { $number: String(value) };
  }

  #binary(value: Int8Array): Json {
    const type = tagOf(value);
    return {
      [`$${type}`]: holdsBytes(type)
        ? toBase64(bytesOf(value))
        : Array.from(value, (item) => this.#primitive(item)),
    };
  }

  #record(record: Fields): Json {
    const names = Object.keys(record);
    if (this.#settings.canonical) names.sort();
    if (names.some(isReserved)) {
      return { $Object: names.map((name) => [name, this.#child(name, record[name])]) };
    }
    const node: Record<string, Json> = {};
    for (const name of names) node[name] = this.#child(name, record[name]);
    return node;
  }

  #items(items: Iterable<unknown>, indexed: boolean): Json[] {
    const nodes: Json[] = [];
    for (const item of items) nodes.push(this.#child(indexed ? nodes.length : item, item));
    return nodes;
  }

  #members(members: Iterable<unknown>, ordered: boolean): Json[] {
    return this.#arranged(this.#items(members, false), ordered);
  }

  #pairs(pairs: Iterable<Pair>, ordered: boolean): Json[] {
    const nodes: Json[] = [];
    for (const [key, value] of pairs) nodes.push([this.#child(key, key), this.#child(key, value)]);
    return this.#arranged(nodes, ordered);
  }

  /** Canonical order comes from the text alone, so no change to hashing or `compare` can move it. */
  #arranged(nodes: Json[], ordered: boolean): Json[] {
    if (ordered || !this.#settings.canonical || nodes.length < 2) return nodes;
    return nodes
      .map((node) => ({ node, text: JSON.stringify(node) }))
      .sort((a, b) => compare(a.text, b.text))
      .map(({ node }) => node);
  }

  #collection(collection: AnyCollection): Json {
    const traits = collection[TRAITS];
    const { shape, order } = traits;
    const rule = this.#ruleOf(collection);
    let contents: Json[];
    if (shape === 'chain') contents = layersOf(collection).map((layer) => this.#collection(layer));
    else if (shape === 'list') contents = this.#items(collection, true);
    else if (holdsPairs(traits)) contents = this.#pairs(collection as Iterable<Pair>, !!order);
    else contents = this.#members(collection, !!order);
    return { [`$${tagOf(collection)}`]: contents, ...rule };
  }

  #ruleOf(collection: AnyCollection): { rule: string } | undefined {
    const { equivalence, compare: comparator } = collection[TRAITS];
    const rule = equivalence ?? comparator;
    if (!rule) return undefined;
    const builtIn = (rule as { [RULE_NAME]?: string })[RULE_NAME];
    if (typeof builtIn === 'string') {
      for (const key of (collection as unknown as Set<unknown>).keys()) {
        if (!isObject(key)) continue;
        throw this.#refuse(
          'an object key under byIdentity',
          'an identity does not outlive the process',
        );
      }
      return { rule: `$${builtIn}` };
    }
    for (const [name, each] of this.#settings.named) {
      if (each === rule) return { rule: name as string };
      if (pairOrders.get(each as object) === rule) return { rule: SORTED + (name as string) };
    }
    throw this.#refuse(`the key rule of a ${tagOf(collection)}`, 'give it a name in { named }');
  }
}
