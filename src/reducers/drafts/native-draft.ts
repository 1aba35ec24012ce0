import type { Pair } from '../../kinds/protocol.js';
import { copyWithEntries } from '../../state/containers/shallow-copy.js';
import { putChild, Shape } from '../../state/containers/shapes.js';
import { equals } from '../../value/equals.js';
import { CopyingDraft } from './copying-draft.js';
import { callMethod, mapLazily, Origin, stateOf } from './draft.js';
import type { Callback, Resolver } from './draft.js';

type Native = Map<unknown, unknown> & Set<unknown>;

/** The methods of a Map that hand out no value. */
const KEY_METHODS: PropertyKey[] = ['set', 'delete', 'clear', 'keys'];
/** The methods of a Set that iterate over its members. */
const MEMBER_LOOPS: PropertyKey[] = ['keys', 'values', 'entries', Symbol.iterator];

/** The draft of a native Map or Set. A method runs on the copy, so that a subclass keeps its own. */
export class NativeDraft extends CopyingDraft<Native> {
  /** What each draft that was used as a key stood for. */
  private keysOfDrafts: Map<unknown, unknown> | undefined = undefined;

  private get isMap(): boolean {
    return this.shape === Shape.NativeMap;
  }

  getPrototypeOf(): object {
    return this.isMap ? Map.prototype : Set.prototype;
  }

  protected storeChild(key: unknown, draft: unknown): void {
    putChild(this.writableCopy(), Shape.NativeMap, key, draft);
  }

  protected read(name: PropertyKey): unknown {
    const member: unknown = Reflect.get(this.latest, name);
    if (typeof member !== 'function' || name === 'constructor') return member;
    return (...args: unknown[]) => this.call(name, args);
  }

  private call(name: PropertyKey, args: unknown[]): unknown {
    const { latest, scope, isMap, proxy } = this;
    // A key is no child: it is found, and stored, as what it holds now.
    if (name === 'set' || name === 'add' || stateOf(args[0])) args[0] = this.keyFor(args[0]);
    if (name === 'has') return callMethod(latest, name, args);
    if (name === 'get') return latest.has(args[0]) ? this.childOf(args[0]) : latest.get(args[0]);
    const copy = this.writableCopy();
    if (name === 'set') args[1] = scope.draft(args[1], Origin.New);
    if (isMap && !KEY_METHODS.includes(name)) {
      for (const key of copy.keys()) this.storeChild(key, this.childOf(key));
    }
    if (name === 'forEach') return this.forEach(args[0] as Callback, args[1]);
    const result = callMethod(copy, name, args);
    if (result === copy) return proxy;
    if (isMap) return result;
    if (!MEMBER_LOOPS.includes(name)) return scope.draft(result, Origin.Loose);
    const childOf = (member: unknown): unknown => this.childOf(member);
    return mapLazily(
      result as Iterable<Pair>,
      name === 'entries' ? (e) => e.map(childOf) : childOf,
    );
  }

  private forEach(visit: Callback, self: unknown): void {
    this.latest.forEach((_, key) => {
      const child = this.childOf(key);
      visit.call(self, child, this.isMap ? key : child, this.proxy);
    });
  }

  /** An object that is a key already must stay that object, and may be anything. */
  private keyFor(key: unknown): unknown {
    if (this.latest.has(key)) return key;
    const state = stateOf(key);
    if (state && this.children?.get(state.base)?.state === state) return state.base;
    const contents = this.scope.peek(key);
    if (!state || this.latest.has(contents)) return contents;
    // Each snapshot of an edited draft is another object, which a native key would not match.
    const earlier = this.keysOfDrafts?.get(key);
    if (earlier && equals(earlier, contents)) return earlier;
    (this.keysOfDrafts ??= new Map()).set(key, contents);
    return contents;
  }

  /** The draft of a Map's value, or of a Set's member. */
  private childOf(key: unknown): unknown {
    const value = this.isMap ? this.latest.get(key) : key;
    return this.childAt(key, value, this.originOf(key, value));
  }

  /** A key is stored undrafted, and so is a value that a subclass's own method writes. */
  private originOf(key: unknown, part: unknown): Origin {
    const { base, origin } = this;
    return base.has(key) && (part === key || part === base.get(key)) ? origin : Origin.Loose;
  }

  private resolvePart(resolver: Resolver, key: unknown, part: unknown, former?: unknown): unknown {
    const origin = this.originOf(key, part);
    if (origin === Origin.Fixed && !this.children?.has(key)) return part;
    // A key is found by its identity, which detaching would take from it.
    const staysAttached = part === key && this.isDetachedBy(resolver);
    return this.resolveChild(resolver, key, part, staysAttached ? Origin.Loose : origin, former);
  }

  finish(resolver: Resolver, former?: unknown): unknown {
    this.checkBase();
    const { base, isMap } = this;
    if (this.isPristine) return base;
    const source = this.copy ?? base;
    const before = base.entries();
    const formers = former instanceof Map ? (former as Native) : undefined;
    const entries: Pair[] = [];
    let changed = source.size !== base.size || this.isDetachedBy(resolver);
    for (const [heldKey, held] of source.entries()) {
      const [oldKey, old] = before.next().value ?? [];
      const key = this.resolvePart(resolver, heldKey, heldKey);
      const value = isMap ? this.resolvePart(resolver, heldKey, held, formers?.get(heldKey)) : key;
      changed ||= !Object.is(key, oldKey) || !Object.is(value, old);
      entries.push([key, value]);
    }
    return changed ? copyWithEntries(source, this.shape, entries) : base;
  }
}
