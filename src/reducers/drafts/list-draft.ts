import type { List } from '../../collections/list.js';
import { checkFunction } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { firstWhere } from '../../state/compare/longest-rise.js';
import { CollectionDraft } from './collection-draft.js';
import type { Roles } from './collection-draft.js';
import { callMethod, mapLazily, Origin, stateOf } from './draft.js';
import type { Callback, DraftState, Resolver } from './draft.js';
import { cut, join, listRuns, runOf, sourceOf } from './runs.js';
import type { ItemDrafts, Runs } from './runs.js';

type AnyList = List<unknown> & AnyCollection;

// prettier-ignore
const ROLES: Roles<List<unknown>, ListDraftState> = {
  get: 'asGetter', at: 'asItem', first: 'asItem', last: 'asItem',
  set: 'asWriterAtIndex', insert: 'asWriterAtIndex', delete: 'asWriterAtIndex', splice: 'asSplice',
  push: 'asWriterAtEnd', pop: 'asWriterAtEnd', move: 'asMove', update: 'asUpdate', batch: 'asBatch',
  unshift: 'asWriterAtStart', shift: 'asWriterAtStart', clear: 'asWriterAtStart',
  sort: 'asReordering', sortBy: 'asReordering', reverse: 'asReordering',
  slice: 'asSelection', concat: 'asConcat', filter: 'asFilter', map: 'asMapping', flatMap: 'asMapping',
  keys: 'asKeyReader', values: 'asItems', entries: 'asItems', [Symbol.iterator]: 'asItems',
  forEach: 'asVisitor', some: 'asVisitor', every: 'asVisitor', findIndex: 'asVisitor', findLastIndex: 'asVisitor',
  find: 'asFinder', findLast: 'asFinder', reduce: 'asReducer', reduceRight: 'asReducer',
  toArray: 'asArray', toJSON: 'asArray', includes: 'asReader', indexOf: 'asReader', lastIndexOf: 'asReader',
  join: 'asReader', equals: 'asReader', hashCode: 'asReader', toString: 'asReader',
};

const itself = (item: unknown): unknown => item;

/**
 * The draft of a List. An item that is put in is stored as its draft. An item that is only read
 * stays as it is, so reading copies none of the List's nodes.
 */
export class ListDraftState extends CollectionDraft<AnyList> {
  private runs = runOf(this.base.size, new Map());

  protected override get roles(): typeof ROLES {
    return ROLES;
  }

  override asGetter(_name: PropertyKey, [index, fallback]: unknown[]): unknown {
    const item = this.current.get(index as number, ABSENT);
    return item === ABSENT ? fallback : this.startPass()(item, this.positionOf(index));
  }

  asItem(name: string, [index]: unknown[]): unknown {
    return this.asGetter(name, [name === 'first' ? 0 : name === 'last' ? -1 : index]);
  }

  asItems(name: PropertyKey): unknown {
    const draftOf = this.startPass();
    if (name !== 'entries') return mapLazily(this.current, draftOf);
    return mapLazily(this.current, (item, index) => [index, draftOf(item, index)]);
  }

  asArray(name: string, [map = itself]: unknown[]): unknown {
    return this.asVisitor('toArray', [name === 'toJSON' ? itself : map]);
  }

  asFinder(name: string, [test]: unknown[]): unknown {
    checkFunction(`List.${name}`, test);
    const [list, draftOf] = [this.current, this.startPass()];
    const index = this.asVisitor(`${name}Index`, [test]) as number;
    return index < 0 ? undefined : draftOf(list.get(index), index);
  }

  override asReducer(name: string, args: unknown[]): unknown {
    // Without an initial value, an item is the first total.
    if (args.length > 1) return super.asReducer(name, args);
    return callMethod(this.asVisitor('map', [itself]) as AnyList, name, args);
  }

  asWriterAtIndex(name: string, [index, item]: unknown[]): object {
    return this.write(name, [index], this.positionOf(index), name === 'delete' ? [] : [item]);
  }

  asSplice(name: string, args: unknown[]): object {
    return this.write(name, args.slice(0, 2), this.positionOf(args[0]), args.slice(2));
  }

  asWriterAtStart(name: string, items: unknown[]): object {
    return this.write(name, [], 0, name === 'unshift' ? items : []);
  }

  asWriterAtEnd(name: string, items: unknown[]): object {
    if (name === 'pop') return this.write(name, [], this.positionOf(-1), []);
    return this.write(name, [], this.current.size, items);
  }

  asUpdate(_name: string, [index, update]: unknown[]): object {
    checkFunction('List.update', update);
    // The List's own method refuses a bad index.
    this.current.update(index as number, itself);
    const item = (update as Callback)(this.asGetter('get', [index]));
    return this.asWriterAtIndex('set', [index, item]);
  }

  /** The item's run moves with it, and so does any draft that was read from it. */
  asMove(name: string, [from, to]: unknown[]): object {
    const { runs } = this;
    const next = callMethod<AnyList>(this.current, name, [from, to]);
    const [source, target] = [this.positionOf(from), this.positionOf(to)];
    const others = join(cut(runs, 0, source), cut(runs, source + 1));
    const moved = cut(runs, source, source + 1);
    return this.store(next, join(join(cut(others, 0, target), moved), cut(others, target)));
  }

  asReordering(name: string, args: unknown[]): object {
    const next = callMethod<AnyList>(this.asVisitor('map', [itself]) as AnyList, name, args);
    return this.store(next, runOf(next.size));
  }

  override asSelection(name: PropertyKey, args: unknown[]): object {
    const part = callMethod<AnyList>(this.current, name, args);
    const start = this.positionOf(args[0] ?? 0);
    return this.resultOf(part, cut(this.runs, start, start + part.size));
  }

  asConcat(_name: string, operands: unknown[]): object {
    let { current: list, runs } = this;
    for (const operand of operands) {
      const state = stateOf(operand);
      if (
        state instanceof ListDraftState &&
        state.scope === this.scope &&
        state.origin === Origin.Fixed
      ) {
        list = list.concat(state.current) as AnyList;
        runs = join(runs, state.runs);
        continue;
      }
      const given = list.clear().concat(operand as unknown[]);
      const origin = traitsOf(operand) ? Origin.Loose : Origin.New;
      list = list.concat(given.map((item) => this.scope.draft(item, origin))) as AnyList;
      runs = join(runs, runOf(given.size));
    }
    return this.resultOf(list, runs);
  }

  asFilter(name: string, [test]: unknown[]): object {
    checkFunction('List.filter', test);
    const { runs } = this;
    let kept: Runs;
    let start = 0;
    const note = (item: unknown, index: number): boolean => {
      if ((test as Callback)(item, index)) return true;
      kept = join(kept, cut(runs, start, index));
      start = index + 1;
      return false;
    };
    const list = this.asVisitor(name, [note]) as AnyList;
    return this.resultOf(list, join(kept, cut(runs, start)));
  }

  asMapping(name: string, args: unknown[]): object {
    const list = this.asVisitor(name, args) as AnyList;
    return this.resultOf(list, runOf(list.size, new Map()), Origin.Loose);
  }

  /** The position that an index of a read or a write names. */
  private positionOf(given: unknown): number {
    const [index, size] = [given as number, this.current.size];
    return index < 0 ? Math.max(index + size, 0) : Math.min(index, size);
  }

  protected override startPass(): (item: unknown, index: unknown) => unknown {
    const { runs } = this;
    return (item, index) => {
      this.checkOpen();
      if (!isObject(item)) return item;
      const [drafts, first] = sourceOf(runs, index as number);
      const state = drafts && (drafts.get(first) ?? this.scope.stateFor(item, this.origin));
      if (state) drafts.set(first, state);
      return state?.proxy ?? item;
    };
  }

  /** Calls a method that puts `items` at `start`, in place of as many as its result lacks. */
  private write(name: string, args: unknown[], start: number, items: unknown[]): object {
    const { current, runs, scope } = this;
    const stored = items.map((item) => scope.draft(refuseDraft(`List.${name}`, item), Origin.New));
    const next = callMethod<AnyList>(current, name, [...args, ...stored]);
    const end = start + current.size + items.length - next.size;
    return this.store(next, join(join(cut(runs, 0, start), runOf(items.length)), cut(runs, end)));
  }

  private store(next: AnyList, runs: Runs): object {
    this.runs = runs;
    return this.become(next);
  }

  private resultOf(list: AnyList, runs: Runs, origin = this.origin): object {
    const draft = new ListDraftState(this.scope, origin, this.base);
    draft.runs = runs;
    return this.handOut(draft, list);
  }

  protected override checkpoint(): () => void {
    const { current, runs } = this;
    return () => this.store(current, runs);
  }

  protected override withEditedValues(resolver: Resolver): AnyList {
    let list = this.current;
    const settle = (index: number, state: DraftState | undefined): void => {
      if (state) list = list.set(index, resolver.finish(state)) as AnyList;
    };
    const edited = new Map<ItemDrafts, number[]>();
    let start = 0;
    for (const { drafts, first, length } of listRuns(this.runs)) {
      if (drafts) {
        const indexes = edited.get(drafts) ?? indexesInDoubt(drafts);
        edited.set(drafts, indexes);
        const rankOf = (index: number): number => firstWhere(indexes, (other) => other >= index);
        const within = indexes.slice(rankOf(first), rankOf(first + length));
        for (const index of within) settle(start + index - first, drafts.get(index));
      } else for (let at = start; at < start + length; at++) settle(at, stateOf(list.get(at)));
      start += length;
    }
    return list;
  }
}

/** The first indexes of the drafts that may have been edited, in order. */
function indexesInDoubt(drafts: ItemDrafts): number[] {
  return [...drafts.keys()].filter((index) => !drafts.get(index)!.isPristine).sort((a, b) => a - b);
}
