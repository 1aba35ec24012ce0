/** exports.json lists what version 1.0.0 exported. A name in it is never removed. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as hashwood from 'hashwood';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { entryPoints } from '../../scripts/entry-points.js';

const released = JSON.parse(readFileSync('test/released/exports.json', 'utf8'));

const program = ts.createProgram(
  entryPoints.map(({ source }) => source),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

const exportsOf = (source) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)));
const targetOf = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const missing = (names, present) => names.filter((name) => !present.includes(name));

describe.each(Object.entries(released.entryPoints))('%s', (specifier, { values, types }) => {
  const entry = entryPoints.find((each) => each.specifier === specifier);

  test('exports every released value', async () => {
    const module = await import(resolve(process.env.HASHWOOD_BUILT ? entry.built : entry.source));
    expect(values.filter((name) => module[name] === undefined)).toEqual([]);
  });

  test('exports every released type', () => {
    const present = exportsOf(entry.source)
      .filter((symbol) => targetOf(symbol).flags & ts.SymbolFlags.Type)
      .map(({ name }) => name);
    expect(missing(types, present)).toEqual([]);
  });
});

describe.each(Object.entries(released.collections))('%s', (type, { statics, members }) => {
  test('has every released method and property', () => {
    expect(statics.filter((name) => typeof hashwood[type][name] !== 'function')).toEqual([]);
    expect(members.filter((name) => hashwood[type].empty()[name] === undefined)).toEqual([]);
  });

  test('declares them', () => {
    const symbol = targetOf(exportsOf('./src/index.ts').find(({ name }) => name === type));
    const namesIn = (shape) => checker.getPropertiesOfType(shape).map(({ name }) => name);
    expect(missing(statics, namesIn(checker.getTypeOfSymbol(symbol)))).toEqual([]);
    expect(missing(members, namesIn(checker.getDeclaredTypeOfSymbol(symbol)))).toEqual([]);
  });
});
