/** As Next.js does for Server and Client Components, one bundle holds a module and its packages twice. */
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { projectWith } from '../support/install.js';

const money = `
  import Decimal from 'decimal.js';
  import { defineValueType } from 'hashwood';
  export { HashSet, equals } from 'hashwood';
  export { parse, stringify } from 'hashwood/json';
  export { Decimal };
  export class Money {
    constructor(amount) {
      this.amount = new Decimal(amount);
    }
  }
  defineValueType(Decimal, { name: 'Decimal', encode: String, decode: (text) => new Decimal(text) });
  defineValueType(Money, { name: 'Money', encode: (m) => m.amount, decode: (amount) => new Money(amount) });`;

const layers = [projectWith({ 'money.js': money }), projectWith({ 'money.js': money })];
for (const layer of layers) {
  cpSync('node_modules/decimal.js', join(layer, 'node_modules/decimal.js'), { recursive: true });
}
afterAll(() => layers.forEach((layer) => rmSync(layer, { recursive: true })));

const main = `
  import * as server from ${JSON.stringify(join(layers[0], 'money.js'))};
  import * as client from ${JSON.stringify(join(layers[1], 'money.js'))};
  const readsItsOwn = ({ Money, Decimal, parse, stringify }) =>
    parse(stringify(new Money(5))) instanceof Money && parse(stringify(new Decimal(5))).constructor === Decimal;
  console.log(JSON.stringify({
    twice: server.Money !== client.Money && server.HashSet !== client.HashSet && server.Decimal !== client.Decimal,
    oneType: server.HashSet.of(new server.Money(5)).has(new client.Money(5)),
    crosses: client.equals(client.parse(server.stringify(new server.Money(5))), new client.Money(5)),
    readsItsOwn: [server, client].map(readsItsOwn),
  }));`;

test.each([true, false])('declared classes work in both copies (minified: %s)', (minify) => {
  const { outputFiles } = buildSync({
    stdin: { contents: main, resolveDir: '.' },
    bundle: true,
    minify,
    write: false,
  });
  expect(
    JSON.parse(execFileSync('node', { input: outputFiles[0].text, encoding: 'utf8' })),
  ).toEqual({
    twice: true,
    oneType: true,
    crosses: true,
    readsItsOwn: [true, true],
  });
});
