import type { Pair } from '../../kinds/protocol.js';
import { Shape, putChild } from '../../state/containers/shapes.js';
import { copyWithEntries } from '../../state/containers/shallow-copy.js';
import { equals } from '../../value/equals.js';
import { callMethod, DraftState, isDraft, OBJECT_TARGET, Origin } from './draft.js';
import type { Resolver, Scope } from './draft.js';
import { copyForDraft } from './draftable.js';
import { isAdoptedAs, watchForWrites } from './new-values.js';

type Native = Map<unknown, unknown> & Set<unknown>;

/** The methods that run on the copy, and need no drafts of the values. */
const KEY_METHODS: PropertyKey[] = ['delete', 'clear', 'keys'];

/** The draft of a native Map or Set. A Map's copy holds the drafts of its values. */
export class NativeDraft extends DraftState {
  private copy: Native | undefined = undefined;
  /** What each draft that was used as a key stood for. */
  private keysOfDrafts: Map<unknown, unknown> | undefined = undefined;
  private checkBase: (() => void) | undefined = undefined;

  constructor(
    scope: Scope,
    origin: Origin,
    private readonly base: Native,
    private readonly shape: Shape,
  ) {
    super(scope, origin, OBJECT_TARGET);
  }

  private get latest(): Native {
    this.checkOpen();
    return this.copy ?? this.base;
  }

  private writableCopy(): Native {
    if (this.copy) return this.copy;
    const { base, shape } = this;
    if (this.origin !== Origin.Base) this.checkBase = watchForWrites(base, shape);
    this.copy = copyForDraft(base, shape);
    return this.copy;
  }

  protected finds(name: PropertyKey): boolean {
    return name in this.latest;
  }

  getPrototypeOf(): object {
    return this.shape === Shape.NativeMap ? Map.prototype : Set.prototype;
  }

  protected read(name: PropertyKey): unknown {
    const member: unknown = Reflect.get(this.latest, name);
    if (typeof member !== 'function' || name === 'constructor') return member;
    return (...args: unknown[]) => this.call(name, args);
  }

  private call(name: PropertyKey, args: unknown[]): unknown {
    const { latest, scope } = this;
    if (name === 'forEach') return this.forEach(...(args as Parameters<Native['forEach']>));
    // A key is no child: it is found, and stored, as what it holds now.
    const isStored = name === 'set' || name === 'add';
    if (isStored || isDraft(args[0])) args[0] = this.keyFor(args[0]);
    if (name === 'has') return callMethod(latest, name, args);
    if (name === 'get') return latest.has(args[0]) ? this.valueAt(args[0]) : latest.get(args[0]);
    const copy = this.writableCopy();
    if (name === 'set') args[1] = scope.draft(args[1], Origin.Adopted);
    else if (!KEY_METHODS.includes(name)) this.draftAllValues();
    const result = callMethod(copy, name, args);
    return result === copy ? this.proxy : result;
  }

  /** An object that is a key already must stay that object, and may be anything. */
  private keyFor(key: unknown): unknown {
    if (this.latest.has(key)) return key;
    const contents = this.scope.snapshot(key);
    if (!isDraft(key) || this.latest.has(contents)) return contents;
    // Each snapshot of an edited draft is another object, which a native key would not match.
    const earlier = this.keysOfDrafts?.get(key);
    if (earlier && equals(earlier, contents)) return earlier;
    this.keysOfDrafts ??= new Map();
    this.keysOfDrafts.set(key, contents);
    return contents;
  }

  private valueAt(key: unknown): unknown {
    const value = this.latest.get(key);
    const draft = this.scope.draft(value, this.origin);
    if (Object.is(draft, value)) return draft;
    const needsNoCopy = !this.copy && isAdoptedAs(this.scope, value, draft);
    if (!needsNoCopy) putChild(this.writableCopy(), Shape.NativeMap, key, draft);
    return draft;
  }

  private draftAllValues(): void {
    if (this.shape !== Shape.NativeMap) return;
    for (const key of this.latest.keys()) this.valueAt(key);
  }

  private forEach(
    visit: (value: unknown, key: unknown, self: Native) => void,
    self?: unknown,
  ): void {
    const copy = this.writableCopy();
    this.draftAllValues();
    copy.forEach((value, key) => visit.call(self, value, key, this.proxy as Native));
  }

  finish(resolver: Resolver): unknown {
    this.checkBase?.();
    const { base, copy, scope } = this;
    const isNew = this.origin !== Origin.Base;
    if (!copy && !isNew) return base;
    const isMap = this.shape === Shape.NativeMap;
    const source = copy ?? base;
    const before = base.entries();
    const entries: Pair[] = [];
    let changed = source.size !== base.size || this.isDetachedBy(resolver);
    for (const [heldKey, held] of source.entries()) {
      const [oldKey, old] = before.next().value ?? [];
      const key = isNew ? resolver.resolve(heldKey, scope) : heldKey;
      const isKept = !isNew && held === base.get?.(heldKey);
      const value = isKept || !isMap ? held : this.resolveChild(resolver, held);
      changed ||= !Object.is(key, oldKey) || (isMap && !Object.is(value, old));
      entries.push([key, value]);
    }
    return changed ? copyWithEntries(source, this.shape, entries) : base;
  }
}
