/**
 * Turns the examples in the manual and in doc comments into modules. `x; // => y` becomes a check that
 * x equals y, and `x; // throws text` a check on its error. Names from the package need no import.
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { entryPoints } from '../../scripts/entry-points.js';

const FOLDER = resolve('.cache/examples');
const CLAIM = /^\s*\/\/ (=>|throws) (.*)/;

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`)
    .sort();

export function blocksIn(file) {
  const source = readFileSync(file, 'utf8');
  const text = file.endsWith('.md') ? source : source.replace(/^ *\* ?/gm, '');
  return [...text.matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(({ 1: language, 2: code, index }) => {
    const before = text.slice(0, index);
    const heading = [...before.matchAll(/^#+ (.*)/gm)].at(-1)?.[1];
    return { file, line: before.split('\n').length, heading, language, code };
  });
}

export const isModule = ({ language }) => language === 'ts' || language === 'tsx';

export const GUIDE = 'docs/guide.md';

/** A file's examples. The steps of the guide build on one another, so they are one example. */
export function examplesIn(file) {
  const blocks = blocksIn(file).filter(isModule);
  if (file !== GUIDE) return blocks;
  return [{ ...blocks[0], language: 'tsx', code: blocks.map(({ code }) => code).join('\n') }];
}

const exported = entryPoints.flatMap(({ specifier, source }) =>
  [
    ...readFileSync(source, 'utf8').matchAll(/^export (type )?(?:\{([^}]*)\}|function (\w+))/gm),
  ].flatMap(([, type = '', list, single]) =>
    (list ?? single)
      .match(/\w+/g)
      .map((name) => ({ name, line: `import ${type}{ ${name} } from '${specifier}';` })),
  ),
);

function instrumented({ code, file, line, language }) {
  const tree = ts.createSourceFile(`example.${language}`, code, ts.ScriptTarget.Latest, true);
  const used = new Set();
  const declared = new Set();
  const edits = [];
  const visit = (node) => {
    if (ts.isIdentifier(node)) {
      const { parent } = node;
      const declares =
        parent.name === node &&
        (ts.isImportSpecifier(parent) ||
          ts.isVariableDeclaration(parent) ||
          ts.isFunctionDeclaration(parent));
      (declares ? declared : used).add(node.text);
    }
    const claim = ts.isExpressionStatement(node) && CLAIM.exec(code.slice(node.end));
    if (claim) edits.unshift([node, claim]);
    ts.forEachChild(node, visit);
  };
  visit(tree);
  if (edits.length !== (code.match(/\/\/ (=>|throws) /g)?.length ?? 0)) {
    throw new Error(`${file}:${line}: a result must follow an expression statement`);
  }
  edits.forEach(([node, [, kind, expected]], id) => {
    const actual = node.expression.getText();
    const call =
      kind === '=>'
        ? `claims.equal(${id}, ${actual}, ${expected});`
        : `claims.throws(${id}, () => (${actual}), ${JSON.stringify(expected)});`;
    if (kind === '=>') for (const name of expected.match(/\w+/g) ?? []) used.add(name);
    code = code.slice(0, node.getStart()) + call + code.slice(node.end);
  });
  return [
    ...exported
      .filter(({ name }) => used.has(name) && !declared.has(name))
      .map((each) => each.line),
    `import { Claims } from '../../test/docs/claims.js';`,
    `const claims = new Claims(${edits.length});`,
    code,
    'claims.finish();',
  ].join('\n');
}

/** Writes an example as a module, and returns its path. */
export function moduleFor(block) {
  const path = `${FOLDER}/${block.file.replace(/\W/g, '-')}-${block.line}.${block.language}`;
  mkdirSync(FOLDER, { recursive: true });
  // Two test files may write one example at once.
  writeFileSync(`${path}.${process.pid}`, instrumented(block));
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

/** The code blocks under a heading of the integrations page. */
export const recipeBlocks = (heading) =>
  blocksIn('docs/integrations.md').filter((block) => block.heading === heading);

let loads = 0;

/** Runs a recipe afresh, and gives its exports. */
export const recipe = (heading) => import(`${moduleFor(recipeBlocks(heading)[0])}?load=${loads++}`);
