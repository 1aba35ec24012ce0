/** Writing a whole state: to shorten the log, or because no small patch leads to it. */
import { writeSlices } from '../../json/saved-text.js';
import type { Settings } from '../../json/format.js';
import type { Replacement } from './disk.js';
import { weightOf } from './log.js';
import type { Log, Version } from './log.js';
import { WHERE } from './patches.js';
import { checksumOf, newId, readRecord, writeRecord } from './records.js';
import type { LogRecord } from './records.js';

/** The weight of the records that a compaction keeps, from which a late branch gets its base. */
const TAIL = 32_000;

/** A replacement, but for the text of its state. */
export interface Plan extends Pick<Replacement, 'from' | 'accepts' | 'first'> {
  readonly id: string;
  readonly saved: Version;
  readonly oldestId: string;
  readonly aside: readonly LogRecord[];
  readonly cleared: number | undefined;
  readonly origin: string | undefined;
}

/** The weight of the log at which a compaction is worth its cost. */
export function dueWeight(log: Log): number {
  return TAIL + Math.max(TAIL, log.marker?.snapshot!.size ?? 0);
}

/** Stores the head. Other tabs may append meanwhile, as long as none stores a snapshot. */
export function planCompaction(log: Log): Plan {
  const { records, trunk } = log;
  let start = records.lastIndexOf(trunk.at(-1)!);
  for (let at = records.length - 1, weight = 0; at >= 0; at--) {
    weight += weightOf(records[at]!);
    if (weight > TAIL) break;
    if (trunk.lastIndexOf(records[at]!) >= 0) start = at;
  }
  const last = records.at(-1)!.text;
  return {
    id: newId(),
    saved: log.head,
    oldestId: records[start]!.id,
    first: log.first + start,
    aside: [...log.open.values()],
    cleared: log.cleared,
    origin: log.origin,
    from: log.end,
    accepts: ([seen, ...later]) =>
      seen === last && !later.some((text) => readRecord(text, 'a new record').snapshot),
  };
}

/** Stores a version that follows the head, so nobody may append meanwhile. */
export function planSuccessor(log: Log, saved: Version, merged: readonly string[] = []): Plan {
  // The last record stays, so that this tab can read on from it.
  const last = log.records.at(-1);
  return {
    id: saved.id,
    saved,
    oldestId: last?.id ?? saved.id,
    first: log.end,
    aside: [...log.open.values()].filter(({ id }) => !merged.includes(id)),
    cleared: log.cleared,
    origin: log.origin,
    from: log.end,
    accepts: ([seen, ...later]) => seen === last?.text && !later.length,
  };
}

/** Writes the state's text, and lets other tasks run between its parts. */
export async function prepare(
  plan: Plan,
  version: number,
  settings: Settings,
  pause: () => Promise<void>,
): Promise<Replacement> {
  const { id, saved, oldestId, aside, cleared, origin } = plan;
  const parts: string[] = [];
  const checksums: string[] = [];
  let size = 0;
  for (const part of writeSlices(WHERE, saved.state, settings)) {
    if (parts.length) await pause();
    parts.push(part);
    checksums.push(checksumOf(part));
    size += part.length;
  }
  const texts = aside.map((record) => record.text);
  const snapshot = { of: saved.id, from: oldestId, size, parts: checksums, aside: texts };
  const marker = writeRecord({ id, version, removed: saved.removed, cleared, origin, snapshot });
  return { ...plan, parts, marker };
}
