import { pairOrders } from '../collections/internals.js';
import { metered } from '../guards/repeats.js';
import { show, showPath } from '../guards/show.js';
import { encodingOf } from '../kinds/declared.js';
import type { Fields } from '../kinds/fields.js';
import { isPrimitive } from '../kinds/groups.js';
import { isObject, isScalarRun, Kind, kindOf, tagOf } from '../kinds/kinds.js';
import { holdsPairs, layersOf, RULE_NAME, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection, Pair } from '../kinds/protocol.js';
import { compare } from '../value/compare.js';
import { containers } from './containers.js';
import { Decoder } from './decode.js';
import { customLevel, isReserved, SORTED, VERSION } from './format.js';
import type { CustomType, Json, Settings } from './format.js';
import { primitiveNode, scalarRunNode } from './write-leaves.js';

const DESCRIBE = 'describe it in { types }';

/** Writes one value as a JSON-safe tree, and refuses what the Decoder could not read. */
export class Encoder {
  readonly #where: string;
  readonly #settings: Settings;
  readonly #path: unknown[];
  /** Takes what the value counts as in nesting, then the value. */
  readonly #walk: (level: unknown, value: unknown) => Json;
  /** Counts the parts that, in a key, may have changed since it was stored or may change when read. */
  #looseParts = 0;

  constructor(where: string, settings: Settings, path: readonly unknown[] = []) {
    this.#path = [...path];
    this.#where = where;
    this.#settings = settings;
    this.#walk = metered(where, (_level, value) => this.#node(value));
  }

  write(value: unknown): Json {
    const opaque = typeof value === 'function' || typeof value === 'symbol';
    return this.#walk(opaque ? customLevel() : value, value);
  }

  #cannotCarry(what: string, remedy: string, options?: ErrorOptions): TypeError {
    const message = `${this.#where}: cannot carry ${what} at ${showPath(this.#path)}; ${remedy}`;
    return new TypeError(message, options);
  }

  /** Runs `read`, which relies on methods that `instance` may have overridden. */
  #readInstance<T>(instance: unknown, read: () => T): T {
    try {
      return read();
    } catch (cause) {
      const what = `an irregular ${tagOf(instance)} (${messageOf(cause)})`;
      throw this.#cannotCarry(what, DESCRIBE, { cause });
    }
  }

  #child(step: unknown, value: unknown): Json {
    this.#path.push(step);
    const node = this.write(value);
    this.#path.pop();
    return node;
  }

  #node(value: unknown): Json {
    const kind = kindOf(value);
    const { canonical, types } = this.#settings;
    if (isPrimitive(kind)) return primitiveNode(value, canonical);
    for (const [name, type] of types) {
      if (!type.is(value)) continue;
      this.#looseParts++;
      return { $custom: this.write(type.encode(value)), type: name as string };
    }
    if (kind === Kind.Declared) {
      this.#looseParts++;
      const [name, data] = encodingOf(value as object);
      return { $custom: this.write(data), type: name };
    }
    if (kind === Kind.Collection) return this.#collection(value as AnyCollection);
    if (isScalarRun(kind)) {
      this.#looseParts++;
      return this.#readInstance(value, () => scalarRunNode(value as object, kind, canonical));
    }
    if (kind === Kind.Map || kind === Kind.Set) {
      this.#looseParts++;
      return this.#native(value as Map<unknown, unknown>, kind === Kind.Map);
    }
    if (!Object.isFrozen(value)) this.#looseParts++;
    if (kind === Kind.Array) return this.#array(value as unknown[]);
    if (kind === Kind.Record) return this.#record(value as Fields);
    if (kind === Kind.Ref)
      throw this.#cannotCarry('a byRef', 'an identity does not outlive the process');
    const what = isObject(value) ? `an instance of ${show(value)}` : `a ${typeof value}`;
    throw this.#cannotCarry(what, DESCRIBE);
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

  /** Goes by index, as `equals` does: a subclass may iterate in a way of its own. */
  #array(items: unknown[]): Json[] {
    const nodes: Json[] = [];
    for (let i = 0; i < items.length; i++) nodes.push(this.#child(i, items[i]));
    return nodes;
  }

  #native(native: Map<unknown, unknown>, pairs: boolean): Json {
    const entries = this.#readInstance(native, () => entriesOf(native, pairs));
    const type = pairs ? 'Map' : 'Set';
    const keys: Json[] = [];
    const nodes = entries.map(([key, value]): Json => {
      const keyNode = this.#child(key, key);
      keys.push(keyNode);
      return pairs ? [keyNode, this.#child(key, value)] : keyNode;
    });
    this.#checkKeys(type, { $Set: keys });
    return { [`$${type}`]: this.#inWrittenOrder(nodes, false) };
  }

  /** Canonical order comes from the text alone, so no change to hashing or `compare` can move it. */
  #inWrittenOrder(nodes: Json[], ordered: boolean): Json[] {
    if (ordered || !this.#settings.canonical || nodes.length < 2) return nodes;
    return nodes
      .map((node) => ({ node, text: JSON.stringify(node) }))
      .sort((a, b) => compare(a.text, b.text))
      .map(({ node }) => node);
  }

  #collection(collection: AnyCollection): Json {
    const type = tagOf(collection);
    if (type === 'ChainMap') {
      return { $ChainMap: layersOf(collection).map((layer) => this.#collection(layer)) };
    }
    if (type === 'List') return { $List: this.#array([...collection]) };
    if (containers.has(`$${type}`)) return this.#keyed(collection, type);
    throw this.#cannotCarry(`a collection of the type ${type}`, DESCRIBE);
  }

  #keyed(collection: AnyCollection, type: string): Json {
    const traits = collection[TRAITS];
    const rule = this.#ruleOf(collection);
    const pairs = holdsPairs(traits);
    const valuesAreKeys = pairs && traits.shape !== 'map';
    const nodes: Json[] = [];
    // Frozen data under the default rule reads back as distinct as it is.
    let mayCollide = !!rule;
    for (const item of collection) {
      const key = pairs ? (item as Pair)[0] : item;
      const looseBefore = this.#looseParts;
      const keyNode = this.#child(key, key);
      mayCollide ||= this.#looseParts > looseBefore;
      nodes.push(pairs ? [keyNode, this.#child(key, (item as Pair)[1])] : keyNode);
      mayCollide ||= valuesAreKeys && this.#looseParts > looseBefore;
    }
    if (mayCollide) {
      const keys = traits.shape === 'map' ? nodes.map(withoutValue) : nodes;
      this.#checkKeys(type, { [`$${type}`]: keys, ...rule });
    }
    return { [`$${type}`]: this.#inWrittenOrder(nodes, !!traits.order), ...rule };
  }

  /** Reads the keys of a container back, since two that differ here may then be one. */
  #checkKeys(type: string, keys: Json): void {
    const types = new Map([...this.#settings.types].map(([name, each]) => [name, wary(each)]));
    const decoder = new Decoder(this.#where, { ...this.#settings, types });
    try {
      decoder.read({ hashwood: VERSION, value: keys });
    } catch (error) {
      const { cause } = error as Error;
      if (cause instanceof CannotDecode) return;
      const remedy = `they would not read back: ${messageOf(cause)}`;
      throw this.#cannotCarry(`the keys of a ${type}`, remedy, { cause });
    }
  }

  #ruleOf(collection: AnyCollection): { rule: string } | undefined {
    const { equivalence, compare: comparator } = collection[TRAITS];
    const rule = equivalence ?? comparator;
    if (!rule) return undefined;
    const builtIn = (rule as { [RULE_NAME]?: string })[RULE_NAME];
    if (typeof builtIn === 'string') {
      for (const key of (collection as unknown as Set<unknown>).keys()) {
        if (!isObject(key)) continue;
        throw this.#cannotCarry(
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
    throw this.#cannotCarry(
      `the key rule of a ${tagOf(collection)}`,
      'give it a name in { named }',
    );
  }
}

/** A custom type may be meant for writing alone, as for a cache key. Its keys then go unchecked. */
class CannotDecode extends Error {}

function wary(type: CustomType): CustomType {
  const decode = (data: unknown): unknown => {
    try {
      return type.decode(data);
    } catch {
      throw new CannotDecode();
    }
  };
  return { ...type, decode };
}

function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

function withoutValue(pair: Json): Json {
  return [(pair as [Json, Json])[0], null];
}

/** The entries of a native Map or Set, read as `equals` reads them. */
function entriesOf(native: Map<unknown, unknown>, pairs: boolean): Pair[] {
  const entries = Array.from(native.entries(), (entry): Pair => [entry[0], entry[1]]);
  if (entries.length !== native.size) throw new Error('its size and its entries disagree');
  if (!pairs && !entries.every(([key, value]) => Object.is(key, value))) {
    throw new Error('its entries are not those of a Set');
  }
  return entries;
}
