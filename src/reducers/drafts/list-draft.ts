import type { List } from '../../collections/list.js';
import { checkFunction } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { CollectionDraft, mapLazily } from './collection-draft.js';
import { callMethod, Origin, stateOf } from './draft.js';
import type { Resolver } from './draft.js';
import { joinPieces, stretchAt, stretchOf } from './stretches.js';
import type { Piece, Stretches } from './stretches.js';

type AnyList = List<unknown> & AnyCollection;
type Callback = (...args: unknown[]) => unknown;

/** The methods whose callbacks take an item and its index, and which give no List. */
const VISITORS: PropertyKey[] = [
  'forEach',
  'some',
  'every',
  'findIndex',
  'findLastIndex',
  'toArray',
];

/** The position that an index of a read or a write names. */
function positionOf(index: number, size: number): number {
  return index < 0 ? Math.max(index + size, 0) : Math.min(index, size);
}

/**
 * The draft of a List. An item that is put in is stored as its draft. An item that is only read
 * stays as it is, so reading copies none of the List's nodes.
 */
export class ListDraftState extends CollectionDraft<AnyList> {
  private stretches: Stretches = stretchOf(this.base.size, new Map());

  protected override call(name: PropertyKey, args: unknown[]): unknown {
    const { current, stretches } = this;
    const { size } = current;
    const [first, second] = args;
    const index = first as number;
    switch (name) {
      case 'get':
      case 'at':
        return this.itemAt(index, name === 'get' ? second : undefined);
      case 'first':
        return this.itemAt(0);
      case 'last':
        return this.itemAt(-1);
      case 'values':
      case Symbol.iterator:
        return mapLazily(current, (item, at) => this.draftOf(stretches, at, item));
      case 'entries':
        return mapLazily(current, (item, at) => [at, this.draftOf(stretches, at, item)]);
      case 'toJSON':
        return this.call('toArray', []);
      case 'find':
      case 'findLast':
        return this.find(name, first);
      case 'reduce':
      case 'reduceRight':
        // Without an initial value, an item is the first total.
        if (args.length < 2) return callMethod(this.drafted(), name, args);
        return callMethod(current, name, [this.drafting(first, 1), second]);
      case 'set':
      case 'insert':
        return this.write(name, [first], positionOf(index, size), [second]);
      case 'delete':
        return this.write(name, args, positionOf(index, size));
      case 'splice':
        return this.write(name, args.slice(0, 2), positionOf(index, size), args.slice(2));
      case 'push':
        return this.write(name, [], size, args);
      case 'pop':
        return this.write(name, [], Math.max(size - 1, 0));
      case 'unshift':
        return this.write(name, [], 0, args);
      case 'shift':
      case 'clear':
        return this.write(name, [], 0);
      case 'move':
        return this.move(index, second as number);
      case 'update':
        return this.update(index, second);
      case 'sort':
      case 'sortBy':
      case 'reverse':
        return this.storeDrafted(callMethod(this.drafted(), name, args) as AnyList);
      case 'slice':
        return this.slice(args);
      case 'concat':
        return this.concat(args);
      case 'filter':
        return this.filter(first);
      case 'map':
      case 'flatMap':
        return this.resultOfNew(callMethod(current, name, [this.drafting(first, 0)]) as AnyList);
    }
    if (!VISITORS.includes(name)) return super.call(name, args);
    const isBare = name === 'toArray' && first === undefined;
    return callMethod(current, name, [this.drafting(isBare ? (item: unknown) => item : first, 0)]);
  }

  /** The draft of `item`, which stands at `index` in the version that `stretches` describe. */
  private draftOf(stretches: Stretches, index: number, item: unknown): unknown {
    this.checkOpen();
    if (!isObject(item)) return item;
    const { drafts, shift } = stretchAt(stretches, index);
    if (!drafts) return item;
    let draft = drafts.get(index + shift);
    if (!draft) {
      draft = this.scope.draft(item, this.needsSearch ? Origin.New : Origin.Base);
      drafts.set(index + shift, draft);
    }
    return draft;
  }

  private itemAt(index: number, fallback?: unknown): unknown {
    const { current } = this;
    const item = current.get(index, ABSENT);
    if (item === ABSENT) return fallback;
    return this.draftOf(this.stretches, positionOf(index, current.size), item);
  }

  /** The latest version, with every item stored as its draft. */
  private drafted(): AnyList {
    return this.current.map(this.drafting((item: unknown) => item, 0) as Callback) as AnyList;
  }

  /** Wraps a callback whose argument `at` is an item, and whose next is its index. */
  private drafting(callback: unknown, at: number): unknown {
    // What is no function is left for the List's own method to refuse.
    if (typeof callback !== 'function') return callback;
    const { stretches } = this;
    return (...args: unknown[]) => {
      args[at] = this.draftOf(stretches, args[at + 1] as number, args[at]);
      return (callback as Callback)(...args);
    };
  }

  private find(name: string, test: unknown): unknown {
    checkFunction(`List.${name}`, test);
    let found: unknown;
    const note = (item: unknown, index: unknown): unknown => {
      const passes = (test as Callback)(item, index);
      if (passes) found = item;
      return passes;
    };
    callMethod(this.current, name, [this.drafting(note, 0)]);
    return found;
  }

  private adopt(items: unknown[], where: string): unknown[] {
    return items.map((item) => this.scope.draft(refuseDraft(where, item), Origin.Adopted));
  }

  /** Calls a method that puts `items` at `start`, in place of as many as its result lacks. */
  private write(name: string, args: unknown[], start: number, items: unknown[] = []): object {
    const { current, stretches } = this;
    const next = callMethod(current, name, [
      ...args,
      ...this.adopt(items, `List.${name}`),
    ]) as AnyList;
    const end = start + current.size + items.length - next.size;
    return this.store(next, [[stretches, 0, start], [stretchOf(items.length)], [stretches, end]]);
  }

  /** The item's stretch moves with it, and so does any draft that was read from it. */
  private move(from: number, to: number): object {
    const { current, stretches } = this;
    const next = current.move(from, to) as AnyList;
    const source = positionOf(from, current.size);
    const target = positionOf(to, current.size);
    const others = joinPieces([
      [stretches, 0, source],
      [stretches, source + 1],
    ]);
    return this.store(next, [
      [others, 0, target],
      [stretches, source, source + 1],
      [others, target],
    ]);
  }

  /** Makes `next` the latest version. Its items come from `pieces`. */
  private store(next: AnyList, pieces: Piece[]): object {
    this.stretches = joinPieces(pieces);
    this.become(next);
    // Each write copies the stretches. Past this many, drafting every item once is cheaper.
    if (this.stretches.length > 32 + Math.sqrt(next.size)) this.storeDrafted(this.drafted());
    return this.proxy;
  }

  private storeDrafted(list: AnyList): object {
    this.stretches = stretchOf(list.size);
    return this.become(list);
  }

  private update(index: number, update: unknown): object {
    checkFunction('List.update', update);
    // The List's own method refuses a bad index.
    this.current.update(index, (item) => item);
    return this.call('set', [index, (update as Callback)(this.itemAt(index))]) as object;
  }

  private slice(args: unknown[]): object {
    const { current, stretches } = this;
    const part = callMethod(current, 'slice', args) as AnyList;
    const start = positionOf((args[0] as number | undefined) ?? 0, current.size);
    return this.resultOf(part, [[stretches, start, start + part.size]]);
  }

  private concat(operands: unknown[]): object {
    let list = this.current;
    const pieces: Piece[] = [[this.stretches]];
    for (const operand of operands) {
      const state = stateOf(operand);
      const isLinked =
        state instanceof ListDraftState && state.scope === this.scope && !state.needsSearch;
      const items = isLinked
        ? state.current
        : this.adopt(
            list
              .clear()
              .concat(operand as unknown[])
              .toArray(),
            'List.concat',
          );
      const next = list.concat(items) as AnyList;
      pieces.push([isLinked ? state.stretches : stretchOf(next.size - list.size)]);
      list = next;
    }
    return this.resultOf(list, pieces);
  }

  private filter(test: unknown): object {
    checkFunction('List.filter', test);
    const { current, stretches } = this;
    const kept: Piece[] = [];
    const note = (item: unknown, index: number): unknown => {
      const passes = (test as Callback)(item, index);
      if (passes) kept.push([stretches, index, index + 1]);
      return passes;
    };
    return this.resultOf(current.filter(this.drafting(note, 0) as Callback) as AnyList, kept);
  }

  private resultOf(list: AnyList, pieces: Piece[], origin = this.origin): object {
    const draft = new ListDraftState(this.scope, origin, this.base);
    draft.stretches = joinPieces(pieces);
    return this.handOut(draft, list);
  }

  private resultOfNew(list: AnyList): object {
    return this.resultOf(list, [[stretchOf(list.size, new Map())]], Origin.New);
  }

  protected override checkpoint(): () => void {
    const { stretches } = this;
    const restoreList = super.checkpoint();
    return () => {
      this.stretches = stretches;
      restoreList();
    };
  }

  protected override withEditedValues(resolver: Resolver): AnyList {
    let list = this.current;
    const settle = (index: number, live: unknown): void => {
      if (isObject(live)) list = list.set(index, resolver.resolve(live, this.scope)) as AnyList;
    };
    for (const { start, end, drafts, shift } of this.stretches) {
      if (drafts && drafts.size < end - start) {
        for (const [first, draft] of drafts) {
          if (first - shift >= start && first - shift < end) settle(first - shift, draft);
        }
      } else {
        for (let at = start; at < end; at++)
          settle(at, drafts ? drafts.get(at + shift) : list.get(at));
      }
    }
    return list;
  }
}
