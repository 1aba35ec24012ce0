import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { equals, HashMap, List } from 'hashwood';
import { expect, test } from 'vitest';
import { recipe } from '../docs/examples.js';
import { projectWith } from '../support/install.js';
import { forAll } from '../support/random.js';
import { value } from '../support/values.js';

test('state goes to a worker, is edited there, and comes back', async () => {
  const { send, receive } = await recipe('Workers');
  const folder = projectWith({
    'worker.js': `
      import { workerData as port } from 'node:worker_threads';
      import { decode, encode } from 'hashwood/json';
      port.once('message', (tree) => port.postMessage(encode(decode(tree).update([2, 3], (list) => list.push(1n)))));`,
  });
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(join(folder, 'worker.js'), {
    workerData: port2,
    transferList: [port2],
  });
  const answer = new Promise((resolve) => receive(port1, resolve));
  port1.start();
  send(port1, HashMap.from([[[2, 3], List.of(new Date(0))]]));
  const state = await Promise.race([answer, once(worker, 'error')]);
  port1.close();
  await worker.terminate();
  rmSync(folder, { recursive: true });
  expect(equals(state, HashMap.from([[[2, 3], List.of(new Date(0), 1n)]]))).toBe(true);
});

test('superjson and devalue carry any collection', async () => {
  const { superjson } = await recipe('superjson');
  const { read, write } = await recipe('devalue');
  forAll([value], (x) => {
    const state = { at: new Date(0), held: [List.of(x)] };
    expect(equals(superjson.parse(superjson.stringify(state)), state)).toBe(true);
    expect(equals(read(write(state)), state)).toBe(true);
  });
});
