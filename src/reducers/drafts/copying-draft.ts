import { copyFields } from '../../kinds/fields.js';
import { isObject, Kind, kindOfObject } from '../../kinds/kinds.js';
import { shallowCopy } from '../../state/containers/shallow-copy.js';
import { Shape } from '../../state/containers/shapes.js';
import { DraftState, Origin } from './draft.js';
import type { Child, Resolver, Scope } from './draft.js';

/** The draft of a native container. It writes to a copy, which also holds the drafts of its children. */
export abstract class CopyingDraft<T extends object> extends DraftState<T> {
  protected copy: T | undefined = undefined;
  /** The drafts of children, by step, that were made where no copy could hold them. */
  protected children: Map<unknown, Child> | undefined = undefined;
  /** The child that was drafted last. Knowing it is quicker than asking its proxy. */
  private last: DraftState | undefined = undefined;
  /** What a base that the recipe can reach held when it was copied. */
  private copied: unknown[] | undefined = undefined;

  constructor(
    scope: Scope,
    origin: Origin,
    base: T,
    protected readonly shape: Shape,
  ) {
    super(scope, origin, base);
  }

  protected abstract storeChild(step: unknown, draft: unknown): void;

  override get isPristine(): boolean {
    return this.origin === Origin.Fixed && !this.copy;
  }

  protected get latest(): T {
    this.checkOpen();
    return this.copy ?? this.base;
  }

  protected writableCopy(): T {
    if (this.copy) return this.copy;
    const { base, shape } = this;
    if (this.origin !== Origin.Fixed) this.copied = flatPartsOf(base, shape);
    this.copy = copyForDraft(base, shape);
    return this.copy;
  }

  /** The draft of `value`, which stands at `step`. */
  protected childAt(step: unknown, value: unknown, origin: Origin): unknown {
    if (!isObject(value) || value === this.last?.proxy) return value;
    const known = this.children?.get(step);
    if (known?.value === value) return known.state.proxy;
    const state = this.scope.stateFor(value, origin);
    if (!state || state.proxy === value) return value;
    this.last = state;
    // Until a new container is written through its draft, the recipe may still edit it directly.
    const isKeptAside =
      this.shape === Shape.NativeSet || (this.origin === Origin.New && !this.copy);
    if (isKeptAside) (this.children ??= new Map()).set(step, { value, state });
    else this.storeChild(step, state.proxy);
    return state.proxy;
  }

  protected resolveChild(
    resolver: Resolver,
    step: unknown,
    value: unknown,
    origin: Origin,
    former: unknown,
  ): unknown {
    if (this.last && value === this.last.proxy) return resolver.finish(this.last, former);
    const known = this.children?.get(step);
    if (known && known.value === value) return resolver.finish(known.state, former);
    return resolver.resolve(value, origin, former);
  }

  /** Whether `finish` must give a copy, even of a container that is unchanged. */
  protected isDetachedBy(resolver: Resolver): boolean {
    return this.origin === Origin.New && resolver.detaches;
  }

  /** Throws if the recipe wrote to the base after it was copied, for that write would be lost. */
  protected checkBase(): void {
    const { copied } = this;
    if (!copied) return;
    const now = flatPartsOf(this.base, this.shape);
    if (now.length === copied.length && now.every((x, at) => Object.is(x, copied[at]))) return;
    throw new TypeError(
      'produce: a value that the recipe put in was used through the draft and then edited directly; read it back from the draft and edit that',
    );
  }
}

export function copyForDraft<T extends object>(value: T, shape: Shape): T {
  if (shape === Shape.Record && Object.getPrototypeOf(value) === Object.prototype)
    return copyFields(value);
  const copy = shallowCopy(value, shape) as T;
  const isInstance = shape === Shape.Record && kindOfObject(value) !== Kind.Record;
  return isInstance ? Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object) : copy;
}

function flatPartsOf(container: object, shape: Shape): unknown[] {
  if (shape === Shape.Array) return [...(container as unknown[])];
  if (shape !== Shape.Record) return [...(container as Map<unknown, unknown>).entries()].flat();
  // A getter may give another object each time, so none is called.
  const valueOf = (name: PropertyKey): unknown =>
    Object.getOwnPropertyDescriptor(container, name)!.value;
  return Reflect.ownKeys(container).flatMap((name) => [name, valueOf(name)]);
}
