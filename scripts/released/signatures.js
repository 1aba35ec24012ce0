/** Walks a release's types beside today's, and lists each addition that would break a program. */
import { resolve } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  types: [],
  lib: ['lib.esnext.d.ts'],
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ESNext,
};

function programOf(texts) {
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (path) => texts.get(resolve(path)) ?? readFile(path);
  return ts.createProgram([...texts.keys()], OPTIONS, host);
}

/** A rest parameter that only hands on what the user's own function takes adds nothing. */
function isHandedOn(parameter, signature, checker) {
  const type = checker.getTypeOfSymbol(parameter);
  return type.isTypeParameter() && !signature.typeParameters?.includes(type);
}

function arityOf(signatures, checker) {
  const arities = signatures.map((signature) => {
    const { parameters } = signature;
    const last = parameters.at(-1);
    if (!last?.valueDeclaration?.dotDotDotToken) return parameters.length;
    return isHandedOn(last, signature, checker) ? parameters.length - 1 : Infinity;
  });
  return Math.max(...arities);
}

const isOptional = (symbol) => !!(symbol.flags & ts.SymbolFlags.Optional);

/** The compiler numbers the name of a symbol-keyed member. */
const nameOf = (member) => member.name.replace(/^__@(\w+)@\d+$/, '[$1]');

class Comparison {
  breaks = new Set();
  #met = new Map();
  /** Breadth first, so that a break is reported by its shortest path. */
  #pending = [];

  constructor(program) {
    this.program = program;
    this.checker = program.getTypeChecker();
  }

  exports(path, before, after) {
    const { checker } = this;
    const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file));
    const present = new Map(exportsOf(after).map((symbol) => [symbol.name, symbol]));
    for (const old of exportsOf(before)) {
      const where = `${path}: ${old.name}`;
      let now = present.get(old.name);
      if (!now) {
        this.breaks.add(`${where} is gone`);
        continue;
      }
      if (now.flags & ts.SymbolFlags.Alias) now = checker.getAliasedSymbol(now);
      if (old.flags & ts.SymbolFlags.Type) {
        this.#types(
          where,
          checker.getDeclaredTypeOfSymbol(old),
          checker.getDeclaredTypeOfSymbol(now),
        );
      }
      if (old.flags & ts.SymbolFlags.Value) this.#symbols(where, old, now);
    }
    while (this.#pending.length) this.#objects(...this.#pending.shift());
  }

  #symbols(where, old, now) {
    this.#types(where, this.checker.getTypeOfSymbol(old), this.checker.getTypeOfSymbol(now));
  }

  /** A generic type has endless instances, and one declaration. A class's statics share its symbol. */
  #identityOf(type) {
    const isStatics = type.symbol?.flags & ts.SymbolFlags.Class && !type.target;
    return isStatics || this.#isBuiltIn(type) ? type : (type.symbol ?? type);
  }

  #isNew(old, now) {
    const [a, b] = [this.#identityOf(old), this.#identityOf(now)];
    if (!this.#met.has(a)) this.#met.set(a, new Set());
    return !this.#met.get(a).has(b) && !!this.#met.get(a).add(b);
  }

  #isBuiltIn(type) {
    const file = type.symbol?.declarations?.[0]?.getSourceFile();
    return (
      (!!file && this.program.isSourceFileDefaultLibrary(file)) || this.checker.isTupleType(type)
    );
  }

  #casesOf(type) {
    const cases = type.isUnion() ? type.types : [type];
    return cases.filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
  }

  /** Compares each case of a union with the case that has most members in common with it. */
  #types(where, old, now) {
    const candidates = this.#casesOf(now);
    for (const each of this.#casesOf(old)) {
      const distance = (other) => this.#distance(each, other);
      const [nearest] = candidates.toSorted((a, b) => distance(a) - distance(b));
      if (nearest && this.#isNew(each, nearest)) this.#pending.push([where, each, nearest]);
    }
  }

  #distance(a, b) {
    const spell = ([name, member]) => (isOptional(member) ? `${name}?` : name);
    const [mine, theirs] = [a, b].map((type) => [...this.#membersOf(type)].map(spell));
    const lost = mine.filter((name) => !theirs.includes(name));
    return 2 * lost.length + Math.abs(theirs.length - mine.length);
  }

  #membersOf(type) {
    const members = this.checker.getPropertiesOfType(type);
    return new Map(members.map((member) => [nameOf(member), member]));
  }

  #objects(where, old, now) {
    if (this.#isBuiltIn(old)) {
      const [mine, theirs] = [old, now].map((type) => type.typeArguments ?? []);
      mine.forEach((type, i) => theirs[i] && this.#types(`${where}[]`, type, theirs[i]));
      return;
    }
    this.#members(where, old, now);
    this.#signatures(where, old.getCallSignatures(), now.getCallSignatures());
    this.#signatures(where, old.getConstructSignatures(), now.getConstructSignatures());
  }

  #members(where, old, now) {
    const [before, after] = [this.#membersOf(old), this.#membersOf(now)];
    for (const [name, member] of after) {
      const wasRequired = before.has(name) && !isOptional(before.get(name));
      if (!isOptional(member) && !wasRequired) {
        this.breaks.add(`${where} gains the required member ${name}`);
      }
    }
    for (const [name, member] of before) {
      if (after.has(name)) this.#symbols(`${where}.${name}`, member, after.get(name));
      else this.breaks.add(`${where} loses the member ${name}`);
    }
  }

  /** Overloads are paired by position, or if their number has changed, by their first parameter. */
  #signatures(where, before, after) {
    if (!before.length) return;
    if (!after.length) return void this.breaks.add(`${where} can no longer be called`);
    if (arityOf(after, this.checker) > arityOf(before, this.checker)) {
      this.breaks.add(`${where} gains a positional parameter`);
    }
    before.forEach((old, index) => {
      const isLike = ({ parameters }) => parameters[0]?.name === old.parameters[0]?.name;
      const same = after.length === before.length ? after[index] : after.findLast(isLike);
      const now = same ?? after.at(-1);
      old.parameters.forEach((parameter, i) => {
        const match = now.parameters[i];
        if (match) this.#symbols(`${where}(${parameter.name})`, parameter, match);
      });
      this.#types(`${where}()`, old.getReturnType(), now.getReturnType());
    });
  }
}

/** Each of `modules` is `{ name, before, after }`, with two versions of its declarations as text. */
export function signatureBreaks(modules) {
  const pathOf = (index, version) => resolve(`.cache/${version}-${index}.d.ts`);
  const texts = modules.flatMap(({ before, after }, index) => [
    [pathOf(index, 'before'), `${before}\nexport {};`],
    [pathOf(index, 'after'), `${after}\nexport {};`],
  ]);
  const program = programOf(new Map(texts));
  const comparison = new Comparison(program);
  modules.forEach(({ name }, index) => {
    const fileOf = (version) => program.getSourceFile(pathOf(index, version));
    comparison.exports(name, fileOf('before'), fileOf('after'));
  });
  return [...comparison.breaks];
}
