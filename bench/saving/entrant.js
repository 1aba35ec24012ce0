/** One form of one library: its profile, the rows that it must have stored, and its samples. */
import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { entrantOf } from '../harness/measure.js';
import { randomFrom, range } from '../keys.js';
import { LIBRARIES } from './plan.js';
import { digestOf } from './rows.js';
import { serve, visit } from './visit.js';

export class Entrant {
  /** The samples of each row of the plan. */
  samples = new Map();
  edits = 0;

  static async of(name, rows, seed) {
    const entrant = Object.assign(new Entrant(), entrantOf(name));
    return Object.assign(entrant, LIBRARIES[entrant.library], {
      rows: [...rows],
      random: randomFrom(seed),
      server: await serve(entrant),
      profile: mkdtempSync(join(tmpdir(), 'hashwood-saving-')),
    });
  }

  note(row, sample) {
    this.samples.set(row, [...(this.samples.get(row) ?? []), sample]);
  }

  /** Starts a browser with nothing stored. */
  async openEmpty() {
    await this.close();
    rmSync(this.profile, { recursive: true });
    this.page = await visit(this.server.url, this.profile);
  }

  /** Starts the browser again, checks every row that it loads, and gives the time of the load. */
  async reopen() {
    await this.close();
    this.page = await visit(this.server.url, this.profile);
    const took = await this.page.ask('load');
    const digest = await this.page.ask('digest');
    deepStrictEqual(digest, digestOf(this.rows), `${this.name} loaded the wrong rows`);
    return took;
  }

  /** Gives the page the edits of its next `save`: `count` batches, each of `size` rows at random. */
  prepare(count, size = 1) {
    const batches = range(count).map(() => {
      const places = new Set();
      while (places.size < size) places.add(this.random(this.rows.length));
      return Array.from(places, (at) => {
        const row = this.rows[at];
        return (this.rows[at] = { ...row, score: (row.score + 1 + this.random(999_999)) % 1e6 });
      });
    });
    this.edits += count * size;
    return this.page.ask('prepare', JSON.stringify(batches));
  }

  async close() {
    await this.page?.close();
    this.page = undefined;
  }

  async dispose() {
    await this.close();
    this.server.close();
    rmSync(this.profile, { recursive: true, force: true });
  }
}
