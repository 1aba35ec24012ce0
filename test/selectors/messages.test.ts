/** What the compiler says when selectors do not fit together. */
import ts from 'typescript';
import { expect, test } from 'vitest';

const FILE = 'test/types/chain.ts';
const SOURCE = `
  import { HashMap } from 'hashwood';
  import { filtered, joined, sorted } from 'hashwood/selectors';
  type Task = { owner: number; title: string };
  declare const tasks: HashMap<number, Task>;
  declare const users: HashMap<string, object>;
  joined((task: Task) => task.owner, (task) => task)(tasks, users);
  filtered((_: Task, id: number) => id > 0)(sorted((task: Task) => task.title)(tasks));
`;

test('it names both key types of a join, and the key that sorted has made', () => {
  const { config } = ts.readConfigFile('test/types/tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(
    config,
    ts.sys,
    ts.sys.resolvePath('test/types'),
  );
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path.endsWith(FILE) ? SOURCE : readFile(path));
  const program = ts.createProgram([FILE], options, host);
  const messages = program
    .getSemanticDiagnostics(program.getSourceFile(FILE))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(messages).toEqual([
    expect.stringContaining('{ keysDoNotFit: { rowsPointTo: number; rightMapHas: string; }; }'),
    expect.stringContaining('SortedMap<[sortedBy: string, originalKey: number], Task>'),
  ]);
});
