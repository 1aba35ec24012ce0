import { hasField, hasOwnField, setField } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import { isBareArray } from '../../state/containers/details.js';
import { Shape, shapeOf } from '../../state/containers/shapes.js';
import { copyForDraft, CopyingDraft } from './copying-draft.js';
import { DraftState, Origin, stateOf } from './draft.js';
import type { Callback, Resolver } from './draft.js';

type AnyFields = Record<PropertyKey, unknown>;

/** The methods of an array that find an item by identity. */
const SEARCHES: PropertyKey[] = ['includes', 'indexOf', 'lastIndexOf'];
/** The methods of an array that move its items, and through the proxy would draft each of them. */
const SHIFTS: PropertyKey[] = ['shift', 'unshift', 'splice'];

/** The draft of a plain object or an array. */
export class FieldsDraft extends CopyingDraft<AnyFields> {
  /** The fields in which the copy may differ from the base, unless items have moved. */
  private touched: PropertyKey[] | undefined = undefined;
  private hasMoved = false;

  /** The copy, in which the field `name` is about to change. */
  private touch(name: PropertyKey): AnyFields {
    const copy = this.writableCopy();
    if (!this.touched) this.touched = [name];
    else if (Object.is(copy[name], this.base[name])) this.touched.push(name);
    return copy;
  }

  protected storeChild(name: PropertyKey, draft: unknown): void {
    this.touch(name)[name] = draft;
  }

  protected read(name: PropertyKey): unknown {
    const { latest } = this;
    if (hasOwnField(latest, name)) return this.childAt(name, latest[name], this.origin);
    const member = Reflect.get(latest, name, this.proxy) as Callback;
    if (this.shape !== Shape.Array) return member;
    if (SEARCHES.includes(name)) return (...args: unknown[]) => this.search(member, args);
    const isShift = SHIFTS.includes(name) && member === Reflect.get(Array.prototype, name);
    if (!isShift || this.origin === Origin.New) return member;
    return (...args: unknown[]) => this.shift(name, member, args);
  }

  /** An item that was put in is read as its draft, and is found all the same. */
  private search(method: Callback, [sought, ...rest]: unknown[]): unknown {
    const items = this.latest as unknown as unknown[];
    const index = this.origin === Origin.New && isObject(sought) ? items.indexOf(sought) : -1;
    const item = index < 0 ? sought : this.read(String(index));
    const known = isObject(item) && this.scope.identify(item, Origin.New);
    return method.call(this.proxy, known instanceof DraftState ? known.proxy : item, ...rest);
  }

  private shift(name: PropertyKey, method: Callback, args: unknown[]): unknown {
    this.checkOpen();
    const { scope, origin } = this;
    const stored = args.map((arg) => scope.draft(arg, Origin.New));
    this.hasMoved = true;
    const removed = method.apply(this.writableCopy(), stored);
    if (name !== 'splice') return scope.draft(removed, origin);
    return (removed as unknown[]).map((item) => scope.draft(item, origin));
  }

  override set(_target: object, name: PropertyKey, value: unknown): boolean {
    const { latest } = this;
    const stored = this.scope.draft(value, Origin.New);
    if (!hasOwnField(latest, name)) {
      // A marked class may have a setter, which must write through the draft.
      if (hasSetter(latest, name)) return Reflect.set(latest, name, stored, this.proxy);
      setField(this.touch(name), name as string, stored);
      return true;
    }
    if (name === 'length' && Array.isArray(latest)) {
      for (let cut = value as number; cut >= 0 && cut < latest.length; cut++)
        this.touch(String(cut));
    }
    this.storeChild(name, stored);
    return true;
  }

  override deleteProperty(_target: object, name: PropertyKey): boolean {
    return !hasOwnField(this.latest, name) || Reflect.deleteProperty(this.touch(name), name);
  }

  override ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.latest);
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.latest) as object | null;
  }

  /** Accessors, so that listing the fields drafts none of them, and none is handed out undrafted. */
  getOwnPropertyDescriptor(_target: object, name: PropertyKey): PropertyDescriptor | undefined {
    const { latest, proxy } = this;
    const own = Object.getOwnPropertyDescriptor(latest, name);
    if (!own) return undefined;
    // The target has a `length` too, and a proxy may not contradict it.
    if (this.shape === Shape.Array && name === 'length') return { ...own, writable: true };
    let child: unknown;
    return {
      get: () => (child ??= own.get ? this.read(name) : this.formerChild(name, own.value)),
      set(this: object | undefined, value: unknown): void {
        // An object that was made from these descriptors is another object.
        const isCopy = this !== proxy && isObject(this) && hasOwnField(this, name);
        const field = { value, writable: true };
        if (isCopy) Object.defineProperty(this, name, field);
        else Reflect.set(proxy, name, value);
      },
      enumerable: own.enumerable!,
      configurable: true,
    };
  }

  /** The draft of `value`, which stood in the field `name`, and may since have been replaced. */
  private formerChild(name: PropertyKey, value: unknown): unknown {
    if (!isObject(value)) return value;
    const now = this.latest[name];
    const isStillThere = now === value || stateOf(now)?.base === value;
    return isStillThere ? this.read(name) : this.scope.draft(value, this.origin);
  }

  finish(resolver: Resolver, former?: unknown): unknown {
    this.checkBase();
    const { base, copy, origin, shape } = this;
    const source = copy ?? base;
    // Once the recipe has ended, nothing else needs the copy.
    let result = copy && (this.scope.ending ? copy : copyForDraft(copy, shape));
    // A write past an array's end changes its length unseen.
    let changed = shape === Shape.Array && source.length !== base.length;
    for (const name of this.namesInDoubt()) {
      const isPresent = hasOwnField(source, name);
      const held = isPresent ? source[name] : undefined;
      const hasFormer = isObject(held) && (former === base || shapeOf(former) === shape);
      const before = hasFormer ? (former as AnyFields)[name] : undefined;
      const value = this.resolveChild(resolver, name, held, origin, before);
      changed ||=
        (isPresent && !Object.is(value, base[name])) || isPresent !== hasOwnField(base, name);
      if (Object.is(value, held)) continue;
      result ??= copyForDraft(base, shape);
      result[name] = value;
    }
    if (this.isDetachedBy(resolver)) return result ?? copyForDraft(base, shape);
    return changed ? result : base;
  }

  /** The fields that may hold a draft, or differ from the base. */
  private namesInDoubt(): Iterable<PropertyKey> {
    const { touched = [] } = this;
    if (this.origin === Origin.Fixed && !this.hasMoved) return touched;
    const source = this.copy ?? this.base;
    // An array's indexes are much cheaper to list as numbers.
    if (!this.children && isBareArray(source)) return (source as unknown as unknown[]).keys();
    const names = Reflect.ownKeys(source).filter((name) => hasField(source, name));
    return touched.length ? new Set([...names, ...touched]) : names;
  }
}

/** `__proto__` is written as an ordinary field. */
function hasSetter(instance: object, name: PropertyKey): boolean {
  if (!(name in instance) || name === '__proto__') return false;
  let owner = instance;
  while (!hasOwnField(owner, name)) owner = Object.getPrototypeOf(owner) as object;
  return !!Object.getOwnPropertyDescriptor(owner, name)!.set;
}
