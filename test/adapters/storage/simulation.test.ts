/**
 * Several tabs edit, flush, freeze, crash and migrate over a disk that aborts and fills up, with messages
 * that are late or lost. Each tab edits rows of its own, so that what must survive is known exactly.
 */
import { equals, HashMap, List } from 'hashwood';
import { stringify } from 'hashwood/json';
import { expect, test } from 'vitest';
import { forDiceAsync, range } from '../../support/random.js';
import { nextTask, sizeOf, World } from './world.js';

const FIXED = ['fixed', 0];

const initialOf = (version, ballast) => ({
  migrations: version,
  rows: HashMap.from([[FIXED, { title: 'Never edited' }]]),
  queue: List.empty(),
  shared: 0,
  large: '',
  ballast: range(ballast).map((n) => `${n}`.repeat(500)),
});

const optionsOf = (version) => ({
  version,
  migrate: async (state, from) => ({ ...state, migrations: state.migrations + version - from }),
});

/** The part of a state that only one author edits. */
function workOf(name, { rows, queue }) {
  const cells = range(3).map((n) => rows.get([name, n])?.value);
  return JSON.stringify([cells, [...queue].filter((item) => item.by === name)]);
}

function edited(state, name, roll, serial) {
  const key = [name, roll(3)];
  const own = state.queue.findIndex((item) => item.by === name);
  const move = roll(100);
  if (move < 45) return { ...state, rows: state.rows.set(key, { value: roll(2) || serial }) };
  if (move < 55) return { ...state, rows: state.rows.delete(key) };
  if (move < 70) return { ...state, queue: state.queue.push({ id: serial, by: name }) };
  if (move < 85 && own >= 0) return { ...state, queue: state.queue.delete(own) };
  if (move < 99) return { ...state, shared: serial, large: '' };
  return { ...state, large: `${serial % 10}`.repeat(500_001) };
}

class Play {
  world = new World();
  /** For each tab that was ever open: each version of its work, and the last that is promised. */
  authors = [];
  version = 0;
  serial = 1;
  roll;
  ballast;
  hasFaults;

  constructor(roll) {
    this.roll = roll;
    this.ballast = roll(4) ? 0 : 150;
    this.hasFaults = roll(4) > 0;
  }

  get living() {
    return this.authors.filter(({ tab }) => this.world.tabs.includes(tab));
  }

  open() {
    const { version } = this;
    const name = this.authors.length;
    const tab = this.world.open(initialOf(version, this.ballast), optionsOf(version));
    const versions = [workOf(name, tab.state)];
    const author = { name, tab, version, versions, promised: 0, frozenFor: 0, fixed: undefined };
    tab.saving.loaded.then(
      () => (author.fixed = tab.state.rows.get(FIXED)),
      () => {},
    );
    this.authors.push(author);
  }

  act(author) {
    const { roll, world, hasFaults } = this;
    const { name, tab, versions } = author;
    const move = roll(200);
    if (move < 40) {
      tab.store.setState(edited(tab.state, name, roll, ++this.serial));
      versions.push(workOf(name, tab.state));
    } else if (move < 105) {
      const fault = hasFaults && !roll(25) ? 'abort' : undefined;
      if (tab.calls.length) tab.transact(fault);
    } else if (move < 175) tab.tasks.shift()?.();
    else if (move < 183) {
      const last = versions.length - 1;
      const keep = () => (author.promised = Math.max(author.promised, last));
      tab.saving.flush().then(keep, () => {});
    } else if (move < 190) tab.signals.leaving();
    else if (move < 193) tab.signals.changed();
    else if (move < 195) author.frozenFor = roll(3) ? roll(30) : 1500;
    else if (move < 196) tab.isDiskOpen = false;
    else if (move < 197 && hasFaults) world.quota = roll(4) ? Infinity : sizeOf(world.data) + 500;
    else if (move === 199) {
      if (roll(2)) tab.signals.leaving();
      tab.crash(roll(3));
    }
  }

  async turn() {
    const { roll, world } = this;
    if (!roll(1500)) this.version++;
    if (this.living.length < 3 && !roll(20)) this.open();
    const { messages } = world;
    if (messages.length && !roll(3)) {
      const at = roll(messages.length);
      const isFrozen = this.living.some(
        ({ tab, frozenFor }) => tab === messages[at].to && frozenFor,
      );
      if (isFrozen || !roll(4)) messages.splice(at, 1);
      else world.deliver(at);
    }
    for (const author of this.living) {
      if (author.frozenFor) author.frozenFor--;
      else this.act(author);
    }
    await nextTask();
    for (const author of this.living) this.checkTab(author);
  }

  checkTab(author) {
    const { name, tab, version, versions, fixed } = author;
    const { state, saving } = tab;
    // Plain comparisons, for this runs after every turn.
    if (workOf(name, state) !== versions.at(-1)) throw new Error(`tab ${name} lost its own edit`);
    if (state.migrations !== version) throw new Error(`tab ${name} shows another version`);
    if (fixed && state.rows.get(FIXED) !== fixed) throw new Error(`tab ${name} lost a reference`);
    if (saving.status === 'saved') author.promised = versions.length - 1;
    if (!tab.isConnected && !this.roll(20)) tab.crash();
  }

  /** As after a crash of the whole browser at this moment. */
  async checkDisk() {
    const { version } = this;
    const state = await this.world.reopen(initialOf(version, this.ballast), optionsOf(version));
    expect(state.migrations).toBe(version);
    for (const { name, versions, promised } of this.authors) {
      expect(versions.slice(promised)).toContain(workOf(name, state));
    }
    return state;
  }

  async finish() {
    const { world } = this;
    world.quota = Infinity;
    this.open();
    await world.settle();
    for (const { tab } of this.living) tab.saving.flush().catch(() => {});
    await world.settle();
    for (const { tab } of this.living) tab.signals.changed();
    await world.settle();
    for (const author of this.living) this.checkTab(author);
    const stored = await this.checkDisk();
    const writers = this.living.filter(({ tab }) => tab.isConnected);
    expect(writers.length).toBeGreaterThan(0);
    for (const { tab, version } of writers) {
      expect(tab.saving.status).toBe('saved');
      expect(version).toBe(this.version);
      expect(equals(tab.state, stored)).toBe(true);
    }
    const told = this.authors.flatMap(({ tab }) => tab.messages);
    const allowed = this.hasFaults ? /abort|Quota|kept aside|newer/ : /kept aside|newer/;
    expect(told.filter((message) => !allowed.test(message))).toEqual([]);
    return stored;
  }
}

test('tabs keep the promises, whatever befalls them', async () => {
  await forDiceAsync(async (roll) => {
    const play = new Play(roll);
    for (let turn = 0; turn < 2000; turn++) {
      const { data } = play.world;
      await play.turn();
      if (data !== play.world.data && !roll(8)) await play.checkDisk();
    }
    await play.finish();
  }, 20);
});

test('the log stays in proportion to the state, however many tabs edit', async () => {
  const world = new World();
  const initial = initialOf(0, 150);
  const tabs = [await world.opened(initial), await world.opened(initial)];
  let largest = 0;
  for (const n of range(400)) {
    tabs[n % 2].store.edit({ large: `${n}`.padEnd(2000) });
    await world.settle();
    largest = Math.max(largest, sizeOf(world.data));
  }
  expect(largest).toBeLessThan(2.5 * stringify(initial).length);
  expect(world.writes.replace).toBeLessThan(15);
  expect(world.loads).toBe(2);
});
