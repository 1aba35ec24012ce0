import ts from 'typescript';
import { expect, test } from 'vitest';
import { entryPoints } from '../../scripts/entry-points.js';

test('every export has a doc comment that gives its cost and an example', () => {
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
  const lacking = exported.filter(
    (symbol) =>
      !/O\(|cost|look-up|once for each/.test(
        ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      ) || !symbol.getJsDocTags(checker).some(({ name }) => name === 'example'),
  );
  expect(exported.length).toBeGreaterThan(80);
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
