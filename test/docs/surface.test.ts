import ts from 'typescript';
import { expect, test } from 'vitest';
import { entryPoints } from '../../scripts/entry-points.js';

test('every export has a doc comment with an example, and a cost if it exists at run time', () => {
  const sources = entryPoints.map(({ source }) => source);
  const program = ts.createProgram(sources, {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = sources
    .flatMap((source) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source))),
    )
    .map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
  const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const hasExample = (symbol) =>
    symbol.getJsDocTags(checker).some(({ name }) => name === 'example');
  const hasCost = (symbol) => /O\(|cost|look-up|once for each/.test(commentOf(symbol));
  const isValue = (symbol) => symbol.flags & ts.SymbolFlags.Value;
  const lacking = exported.filter(
    (symbol) => !commentOf(symbol) || !hasExample(symbol) || (isValue(symbol) && !hasCost(symbol)),
  );
  expect(exported.filter(isValue).length).toBeGreaterThan(60);
  expect(exported.length).toBeGreaterThan(80);
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
