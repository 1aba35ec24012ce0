import { hasField, setField } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import { isBareArray } from '../../state/containers/details.js';
import { Shape } from '../../state/containers/shapes.js';
import { ARRAY_TARGET, DraftState, OBJECT_TARGET, Origin } from './draft.js';
import type { Resolver, Scope } from './draft.js';
import { copyForDraft } from './draftable.js';
import { isAdoptedAs, watchForWrites } from './new-values.js';

type Container = Record<PropertyKey, unknown>;

/** The methods of an array that find an item by identity. */
const SEARCHES: PropertyKey[] = ['includes', 'indexOf', 'lastIndexOf'];

/** The draft of a plain object or an array. Its copy holds the drafts of its children. */
export class FieldsDraft extends DraftState {
  private copy: Container | undefined = undefined;
  /** The fields in which the copy may differ from the base. */
  private readonly touched: PropertyKey[] = [];
  private checkBase: (() => void) | undefined = undefined;

  constructor(
    scope: Scope,
    origin: Origin,
    private readonly base: Container,
    private readonly shape: Shape,
  ) {
    super(scope, origin, shape === Shape.Array ? ARRAY_TARGET : OBJECT_TARGET);
  }

  private get latest(): Container {
    this.checkOpen();
    return this.copy ?? this.base;
  }

  /** The copy, in which the field `name` is about to change. */
  private touch(name: PropertyKey): Container {
    const { base } = this;
    const copy = this.copy ?? this.startCopy();
    const isPristine = Object.is(copy[name], base[name]);
    if (isPristine) this.touched.push(name);
    return copy;
  }

  private startCopy(): Container {
    const { base, shape } = this;
    if (this.origin !== Origin.Base) this.checkBase = watchForWrites(base, shape);
    this.copy = copyForDraft(base, shape);
    return this.copy;
  }

  protected read(name: PropertyKey): unknown {
    const { latest } = this;
    if (!Object.hasOwn(latest, name)) return this.inherited(name);
    const value = latest[name];
    if (!isObject(value)) return value;
    const { scope, origin } = this;
    const isFromBase = origin === Origin.Base && value === this.base[name];
    const draft = isFromBase ? scope.draftAnew(value, origin) : scope.draft(value, origin);
    if (draft === value) return draft;
    const needsNoCopy = !isFromBase && !this.copy && isAdoptedAs(scope, value, draft);
    if (!needsNoCopy) writeField(this.touch(name), name, draft);
    return draft;
  }

  private inherited(name: PropertyKey): unknown {
    const member: unknown = Reflect.get(this.latest, name, this.proxy);
    if (this.shape !== Shape.Array || !SEARCHES.includes(name)) return member;
    return (sought: unknown, ...rest: unknown[]): unknown => {
      // An item that was put in is read as its draft.
      const isNew = isObject(sought) && this.holdsAsNew(sought);
      const item = isNew ? this.scope.draft(sought, Origin.Adopted) : sought;
      return Reflect.apply(member as () => unknown, this.proxy, [item, ...rest]);
    };
  }

  private holdsAsNew(item: object): boolean {
    if (this.scope.adopted?.has(item)) return true;
    return this.origin === Origin.Adopted && (this.latest as unknown as unknown[]).includes(item);
  }

  override set(_target: object, name: PropertyKey, value: unknown): boolean {
    const { latest } = this;
    const stored = this.scope.draft(value, Origin.Adopted);
    // A marked class may have a setter, which must write through the draft.
    if (!Object.hasOwn(latest, name) && hasSetter(latest, name)) {
      return Reflect.set(latest, name, stored, this.proxy);
    }
    if (name === 'length' && Array.isArray(latest)) {
      for (let cut = value as number; cut >= 0 && cut < latest.length; cut++)
        this.touch(String(cut));
    }
    writeField(this.touch(name), name, stored);
    return true;
  }

  override deleteProperty(_target: object, name: PropertyKey): boolean {
    return !Object.hasOwn(this.latest, name) || Reflect.deleteProperty(this.touch(name), name);
  }

  protected finds(name: PropertyKey): boolean {
    return name in this.latest;
  }

  override ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.latest);
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.latest) as object | null;
  }

  getOwnPropertyDescriptor(_target: object, name: PropertyKey): PropertyDescriptor | undefined {
    const { latest } = this;
    if (!Object.hasOwn(latest, name)) return undefined;
    // The target has a `length` too, and a proxy may not contradict it.
    if (this.shape === Shape.Array && name === 'length')
      return { value: latest.length, writable: true };
    // A getter, so that listing the fields drafts none of them, and none is handed out undrafted.
    return {
      get: () => this.get(latest, name),
      set: (value) => this.set(latest, name, value),
      enumerable: hasField(latest, name),
      configurable: true,
    };
  }

  finish(resolver: Resolver): unknown {
    this.checkBase?.();
    const { base, copy, scope, shape } = this;
    const source = copy ?? base;
    // Once the recipe has ended, nothing else needs the copy.
    let result = copy && (scope.ending ? copy : copyForDraft(copy, shape));
    const isFromBase = this.origin === Origin.Base;
    // A write past an array's end changes its length unseen.
    let changed = shape === Shape.Array && source.length !== base.length;
    for (const name of isFromBase ? this.touchedNames() : this.allNames()) {
      const isPresent = Object.hasOwn(source, name);
      const held = isPresent ? source[name] : undefined;
      const value = isFromBase && held === base[name] ? held : this.resolveChild(resolver, held);
      changed ||=
        isPresent !== Object.hasOwn(base, name) || (isPresent && !Object.is(value, base[name]));
      if (Object.is(value, held)) continue;
      result ??= copyForDraft(base, shape);
      writeField(result, name, value);
    }
    if (this.isDetachedBy(resolver)) return result ?? copyForDraft(base, shape);
    return changed ? result : base;
  }

  /** Each name once: a field that is resolved in place would be searched the second time. */
  private touchedNames(): Iterable<PropertyKey> {
    return this.touched.length > 1 ? new Set(this.touched) : this.touched;
  }

  private allNames(): PropertyKey[] {
    const source = this.copy ?? this.base;
    // An array's indexes are much cheaper to list as numbers.
    if (!this.copy && isBareArray(source)) return [...(source as unknown as unknown[]).keys()];
    const names = Reflect.ownKeys(source).filter((name) => hasField(source, name));
    return this.touched.length ? [...new Set([...names, ...this.touched])] : names;
  }
}

function writeField(copy: Container, name: PropertyKey, value: unknown): void {
  if (Object.hasOwn(copy, name)) copy[name] = value;
  else setField(copy, name as string, value);
}

/** `__proto__` is written as an ordinary field. */
function hasSetter(instance: object, name: PropertyKey): boolean {
  if (!(name in instance) || name === '__proto__') return false;
  let owner = instance;
  while (!Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object;
  return !!Object.getOwnPropertyDescriptor(owner, name)!.set;
}
