/**
 * Writes a value as a JSON-safe tree or as text, and refuses what the Decoder could not read.
 *
 * Each part is read once, into a copy, so no getter and no `toJSON` can change what was checked.
 *
 * The walk can stop anywhere. Plain data is written by recursion, which is quickest; when that has
 * to stop, and for every tag, an object leaves a generator on `#stack` that will write the rest.
 */
import { checkHoles } from '../guards/holes.js';
import { Meter, weightOf } from '../guards/repeats.js';
import { messageOf, show, showPath } from '../guards/show.js';
import { ABSENT } from '../kinds/absent.js';
import { encodingOf } from '../kinds/declared.js';
import type { Fields } from '../kinds/fields.js';
import { isPrimitive } from '../kinds/groups.js';
import { isObject, isScalarRun, Kind, kindOf, tagOf } from '../kinds/kinds.js';
import { holdsPairs, layersOf, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection, Pair } from '../kinds/protocol.js';
import { containers } from './containers.js';
import { entriesOf, hasBuiltInEntries, nodeToKeep, ruleOf, sortByText } from './entries.js';
import type { Keying } from './entries.js';
import { customLevel, isReserved, VERSION } from './format.js';
import type { Json, Settings } from './format.js';
import { Output } from './output.js';
import { readBackFor } from './read-back.js';
import type { ReadBack } from './read-back.js';
import { primitiveNode, scalarRunNode, standsForItself } from './write-leaves.js';

const DESCRIBE = 'describe it in { types }';

/** The load at which text is cut: about 30 kB of rows. */
const SLICE_LOAD = 6000;

/** The most weight, and the longest name, that fields may have between two looks at the load. */
const RUN = 32;

export type Encoded = { hashwood: number; value: Json };

type Steps = Generator<void, void, void>;

/** Writes one value, once. */
export class Encoder {
  readonly #where: string;
  readonly #settings: Settings;
  readonly #meter: Meter;
  readonly #document = { hashwood: VERSION };
  readonly #output = new Output(this.#document);
  /** What is left to write of each object that the walk is in. Undefined while it is in recursion. */
  readonly #stack: (Steps | undefined)[] = [];
  /** Has ABSENT for an object that is no step from its parent. */
  readonly #path: unknown[];
  #mayCut = (): boolean => false;
  /** How many keys the walk is in. A key may have to be read back, so no cut falls inside one. */
  #keyDepth = 0;
  /** Counts the parts that, in a key, may have changed since it was stored or may change when read. */
  #looseParts = 0;
  #customParts = 0;
  #readBack: ReadBack | undefined;

  /** The path in an error starts with `path`. */
  constructor(where: string, settings: Settings, path: readonly unknown[] = []) {
    this.#where = where;
    this.#settings = settings;
    this.#meter = new Meter(where);
    this.#path = [...path];
    this.#output.name = 'value';
  }

  tree(value: unknown): Encoded {
    this.#write(ABSENT, value);
    this.#advance();
    return this.#document as Encoded;
  }

  text(value: unknown): string {
    // Canonical text is sorted last. Repeats may yet be refused, and their text can far outgrow their nodes.
    const mayCut = (): boolean => !this.#settings.canonical && !this.#meter.isMostlyRepeats;
    let text = '';
    for (const slice of this.slices(value, mayCut)) text += slice;
    return text;
  }

  /** Consecutive pieces of the text. */
  *slices(value: unknown, mayCut = (): boolean => true): Generator<string, void> {
    this.#mayCut = mayCut;
    this.#write(ABSENT, value);
    while (this.#advance()) yield this.#output.cut();
    yield this.#output.end();
  }

  /** Walks on until a slice is full, and says whether there is more to do. */
  #advance(): boolean {
    const stack = this.#stack;
    while (stack.length) {
      if (this.#isFull()) return true;
      if (stack[stack.length - 1]!.next().done) this.#leave();
    }
    return false;
  }

  #isFull(): boolean {
    return this.#output.load > SLICE_LOAD && !this.#keyDepth && this.#mayCut();
  }

  /** Writes `value`, or starts to. If it gives true, the caller must hand back to `#advance`. */
  #write(step: unknown, value: unknown): boolean {
    const kind = kindOf(value);
    if (isPrimitive(kind)) {
      this.#meter.count(value);
      this.#output.add(primitiveNode(value, this.#settings.canonical));
      return this.#isFull();
    }
    this.#meter.enter(isObject(value) ? value : customLevel());
    this.#path.push(step);
    const depth = this.#stack.push(undefined) - 1;
    const rest = this.#start(value as object, kind);
    if (rest) this.#stack[depth] = rest;
    else this.#leave();
    return !!rest || this.#isFull();
  }

  #leave(): void {
    this.#stack.pop();
    this.#path.pop();
    this.#meter.leave();
  }

  /** Gives the steps that finish `value`, unless it is finished. */
  #start(value: object, kind: Kind): Steps | undefined {
    const { types } = this.#settings;
    if (types.size) {
      for (const [name, type] of types) {
        if (type.is(value)) return this.#custom(name as string, type.encode(value));
      }
    }
    if (kind === Kind.Array || kind === Kind.Record) {
      if (this.#keyDepth && !Object.isFrozen(value)) this.#looseParts++;
      return kind === Kind.Array ? this.#array(value as unknown[]) : this.#record(value as Fields);
    }
    if (kind === Kind.Collection) return this.#collection(value as AnyCollection);
    if (kind === Kind.Declared) return this.#custom(...encodingOf(value));
    if (isScalarRun(kind)) return this.#scalarRun(value, kind);
    if (kind === Kind.Map || kind === Kind.Set) {
      return this.#native(value as Map<unknown, unknown>, kind === Kind.Map);
    }
    if (kind === Kind.Ref)
      throw this.#cannotCarry('a byRef', 'an identity does not outlive the process');
    const what = isObject(value) ? `an instance of ${show(value)}` : `a ${typeof value}`;
    throw this.#cannotCarry(what, DESCRIBE);
  }

  #cannotCarry(what: string, remedy: string, options?: ErrorOptions): TypeError {
    const place = showPath(this.#path.filter((step) => step !== ABSENT));
    return new TypeError(`${this.#where}: cannot carry ${what} at ${place}; ${remedy}`, options);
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

  /** Writes the tag `$type` round what `body` writes, and then the field `name` if it has a `text`. */
  *#tag(type: string, body: Steps, name = '', text?: string): Steps {
    const output = this.#output;
    output.open({});
    output.name = `$${type}`;
    yield* body;
    output.name = name;
    if (text !== undefined) output.add(text);
    output.close();
  }

  *#only(value: unknown): Steps {
    if (this.#write(ABSENT, value)) yield;
  }

  #custom(type: string, data: unknown): Steps {
    this.#looseParts++;
    this.#customParts++;
    return this.#tag('custom', this.#only(data), 'type', type);
  }

  #scalarRun(value: object, kind: Kind): undefined {
    const { canonical } = this.#settings;
    this.#looseParts++;
    this.#output.add(this.#readInstance(value, () => scalarRunNode(value, kind, canonical)));
    if (kind === Kind.Binary) this.#output.load += (value as ArrayBuffer).byteLength >>> 3;
  }

  #record(record: Fields): Steps | undefined {
    const names = Object.keys(record);
    if (this.#settings.canonical) names.sort();
    if (names.some(isReserved)) return this.#tag('Object', this.#fieldPairs(record, names));
    this.#output.open({});
    const next = this.#fields(0, record, names);
    return next ? this.#fieldsFrom(next, record, names) : undefined;
  }

  *#fieldsFrom(start: number, record: Fields, names: string[]): Steps {
    let next = start;
    while ((next = this.#fields(next, record, names))) yield;
  }

  /** Gives the index to go on from after handing back, or 0 once the object is closed. */
  #fields(start: number, record: Fields, names: string[]): number {
    const output = this.#output;
    const node = output.innermost as Fields;
    // A run of plain fields is counted as one, which measured a seventh quicker over a table.
    let runStart = start;
    let weight = 0;
    for (let i = start; i < names.length; i++) {
      const name = names[i]!;
      const field = record[name];
      if (standsForItself(field) && weight < RUN && name.length < RUN) {
        node[name] = field;
        weight += weightOf(field);
        continue;
      }
      this.#countRun(i - runStart, weight);
      runStart = i + 1;
      weight = 0;
      output.name = name;
      if (this.#write(name, field)) return i + 1;
    }
    this.#countRun(names.length - runStart, weight);
    output.close();
    return 0;
  }

  #countRun(count: number, weight: number): void {
    this.#meter.countRun(count, weight);
    this.#output.load += weight;
  }

  *#fieldPairs(record: Fields, names: string[]): Steps {
    const output = this.#output;
    output.open([]);
    for (const name of names) {
      output.open([name]);
      if (this.#write(name, record[name])) yield;
      output.close();
    }
    output.close();
  }

  /** Goes by index, as `equals` does: a subclass may iterate in a way of its own. */
  #array(items: unknown[]): Steps | undefined {
    checkHoles(items);
    this.#output.open([]);
    for (let i = 0; i < items.length; i++) {
      if (this.#write(i, items[i])) return this.#itemsFrom(i + 1, items);
    }
    this.#output.close();
    return undefined;
  }

  *#itemsFrom(start: number, items: unknown[]): Steps {
    if (!start) this.#output.open([]);
    for (let i = start; i < items.length; i++) if (this.#write(i, items[i])) yield;
    this.#output.close();
  }

  #collection(collection: AnyCollection): Steps {
    const type = tagOf(collection);
    if (type === 'ChainMap') return this.#tag(type, this.#layers(collection));
    if (type === 'List') return this.#tag(type, this.#itemsFrom(0, [...collection]));
    if (containers.has(`$${type}`)) return this.#keyed(collection, type);
    throw this.#cannotCarry(`a collection of the type ${type}`, DESCRIBE);
  }

  *#layers(chain: AnyCollection): Steps {
    this.#output.open([]);
    for (const layer of layersOf(chain)) yield* this.#collection(layer);
    this.#output.close();
  }

  #native(native: Map<unknown, unknown>, pairs: boolean): Steps {
    const type = pairs ? 'Map' : 'Set';
    const entries = this.#readInstance(native, () => entriesOf(native, pairs));
    this.#looseParts++;
    const steps = this.#entries(entries, {
      pairs,
      // These keys are told apart by identity, and only a custom type can read two as one object.
      countDoubts: () => this.#customParts,
      isInDoubt: !hasBuiltInEntries(native, pairs),
      check: (keys) => this.#checkKeys(type, { $Set: keys }),
    });
    return this.#tag(type, steps);
  }

  #keyed(collection: AnyCollection, type: string): Steps {
    const traits = collection[TRAITS];
    const rule = ruleOf(collection, this.#settings, (what, remedy) =>
      this.#cannotCarry(what, remedy),
    );
    const pairs = holdsPairs(traits);
    const isMap = traits.shape === 'map';
    const steps = this.#entries(collection, {
      pairs,
      valuesAreKeys: pairs && !isMap,
      ordered: !!traits.order,
      // Frozen data under the default rule reads back as distinct as it is.
      countDoubts: () => this.#looseParts,
      isInDoubt: !!rule,
      check: (keys) => {
        const nodes = isMap ? keys.map((key) => [key, null]) : keys;
        this.#checkKeys(type, { [`$${type}`]: nodes, ...rule });
      },
    });
    return this.#tag(type, steps, 'rule', rule?.rule);
  }

  *#entries(entries: Iterable<unknown>, keying: Keying): Steps {
    const { pairs, valuesAreKeys, ordered, countDoubts } = keying;
    let { isInDoubt } = keying;
    const output = this.#output;
    const nodes: Json[] = [];
    const keys: Json[] = [];
    output.open(nodes);
    for (const entry of entries) {
      const key = pairs ? (entry as Pair)[0] : entry;
      const doubtsBefore = countDoubts();
      if (pairs) output.open([]);
      this.#keyDepth++;
      if (this.#write(key, key)) yield;
      if (valuesAreKeys) {
        if (this.#write(key, (entry as Pair)[1])) yield;
        output.close();
      }
      this.#keyDepth--;
      isInDoubt ||= countDoubts() > doubtsBefore;
      keys.push(isInDoubt || valuesAreKeys ? output.last : nodeToKeep(key, output.last));
      if (pairs && !valuesAreKeys) {
        if (this.#write(key, (entry as Pair)[1])) yield;
        output.close();
      } else if (this.#isFull()) yield;
    }
    if (isInDoubt) keying.check(keys);
    if (this.#settings.canonical && !ordered) sortByText(nodes);
    output.close();
  }

  #checkKeys(type: string, keys: Json): void {
    this.#readBack ??= readBackFor(this.#where, this.#settings);
    const fault = this.#readBack(keys);
    if (!fault) return;
    const remedy = `they would not read back: ${messageOf(fault.cause)}`;
    throw this.#cannotCarry(`the keys of a ${type}`, remedy, fault);
  }
}
