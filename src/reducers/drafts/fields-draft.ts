import { hasField, setField } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import { isBareArray } from '../../state/levels/details.js';
import { Level } from '../../state/levels/levels.js';
import { ARRAY_TARGET, DraftState, OBJECT_TARGET, Origin } from './draft.js';
import type { Resolver, Scope } from './draft.js';
import { copyForDraft } from './draftable.js';

type Container = Record<PropertyKey, unknown>;

/** The draft of a plain object or an array. Its copy holds the drafts of its children. */
export class FieldsDraft extends DraftState {
  private copy: Container | undefined = undefined;
  /** Whether a field was added or removed, or given a value by assignment. */
  private written = false;

  constructor(
    scope: Scope,
    origin: Origin,
    private readonly base: Container,
    private readonly level: Level,
  ) {
    super(scope, origin, level === Level.Array ? ARRAY_TARGET : OBJECT_TARGET);
  }

  private get latest(): Container {
    this.checkOpen();
    return this.copy ?? this.base;
  }

  private writableCopy(): Container {
    this.copy ??= copyForDraft(this.base, this.level);
    return this.copy;
  }

  protected read(name: PropertyKey): unknown {
    const { latest } = this;
    if (!Object.hasOwn(latest, name)) return Reflect.get(latest, name, this.proxy);
    const value = latest[name];
    if (!isObject(value)) return value;
    const draft = this.scope.draft(value, this.origin);
    if (draft !== value) setField(this.writableCopy(), name as string, draft);
    return draft;
  }

  override set(_target: object, name: PropertyKey, value: unknown): boolean {
    this.checkOpen();
    const copy = this.writableCopy();
    const stored = this.scope.draft(value, Origin.Adopted);
    this.written = true;
    // A marked class may have a setter, which must write through the draft.
    if (!Object.hasOwn(copy, name) && name in copy && !(name in Object.prototype)) {
      if (hasSetter(copy, name)) return Reflect.set(copy, name, stored, this.proxy);
    }
    setField(copy, name as string, stored);
    return true;
  }

  override deleteProperty(_target: object, name: PropertyKey): boolean {
    if (!Object.hasOwn(this.latest, name)) return true;
    this.written = true;
    return Reflect.deleteProperty(this.writableCopy(), name);
  }

  has(_target: object, name: PropertyKey): boolean {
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
    if (this.level === Level.Array && name === 'length')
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
    const { base, copy, scope } = this;
    const isNew = this.origin !== Origin.Base;
    if (!copy && !isNew) return base;
    const source = copy ?? base;
    let result = copy && copyForDraft(copy, this.level);
    let changed = this.written && !haveSameNames(base, source);
    for (const name of namesIn(source)) {
      const held = source[name];
      const before = base[name];
      const value = isNew || held !== before ? resolver.resolve(held, scope) : held;
      changed ||= !Object.is(value, before);
      if (Object.is(value, held)) continue;
      result ??= copyForDraft(base, this.level);
      setField(result, name as string, value);
    }
    return changed ? result : base;
  }
}

/** The names of the fields, and of an array's items as numbers, which are much cheaper to list. */
function namesIn(container: Container): Iterable<PropertyKey> {
  if (isBareArray(container)) return (container as unknown as unknown[]).keys();
  return Reflect.ownKeys(container).filter((name) => hasField(container, name));
}

function haveSameNames(a: Container, b: Container): boolean {
  if (Array.isArray(a) && a.length !== b.length) return false;
  const names = [...namesIn(a)];
  return names.length === [...namesIn(b)].length && names.every((name) => Object.hasOwn(b, name));
}

function hasSetter(instance: object, name: PropertyKey): boolean {
  let owner = instance;
  while (!Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object;
  return !!Object.getOwnPropertyDescriptor(owner, name)!.set;
}
