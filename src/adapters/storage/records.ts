/** The text of a record in the log. docs/saving-layout.md is its definition. */
import { damaged, outdated } from './faults.js';

const LAYOUT = 1;

/** The id of the version in which nothing is stored. */
export const ROOT = '';

export interface Heading {
  readonly id: string;
  /** The user's `version`. */
  readonly version: number;
  /** The version that the patch applies to. */
  readonly parent?: string;
  /** The branches that this entry brings in. */
  readonly merged?: readonly string[] | undefined;
  /** The fields of the initial state that the user has deleted. */
  readonly removed?: readonly string[] | undefined;
  /** The number of the last tombstone that its writer had read. */
  readonly cleared?: number | undefined;
  /** In a marker: the id of the log's first record, which may be gone. */
  readonly origin?: string | undefined;
  /** Makes this record a marker, which describes the stored snapshot. */
  readonly snapshot?: Snapshot;
}

export interface Snapshot {
  /** The version that it holds. If that is the marker's own id, no patch leads to it. */
  readonly of: string;
  /** The id of the oldest record that was kept. */
  readonly from: string;
  /** The length of its text. */
  readonly size: number;
  /** The checksum of each part. */
  readonly parts: readonly string[];
  /** The records of the branches that were open. */
  readonly aside: readonly string[];
}

export interface LogRecord extends Heading {
  readonly text: string;
  readonly patch: string;
}

export function newId(): string {
  return Math.random().toString(36).slice(2);
}

/** FNV-1a over code units. It is part of the layout, so it cannot be the library's own hash. */
export function checksumOf(text: string): string {
  let sum = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, '0');
}

export function seal(body: string): string {
  return `${LAYOUT} ${checksumOf(body)} ${body}`;
}

/** The layout and the checksum, by which a sealed text can be told from any other. */
export function sealOf(text: string): string {
  return text.slice(0, 11);
}

/** The body of a sealed text. `what` names it in an error. */
export function unseal(text: unknown, what: string): string {
  if (typeof text !== 'string') throw damaged(what);
  const body = text.slice(11);
  if (sealOf(text) === `${LAYOUT} ${checksumOf(body)} `) return body;
  const layout = Number(/^\d+ /.exec(text)?.[0]);
  throw layout > LAYOUT ? outdated(`layout ${layout}`) : damaged(what);
}

export function writeRecord(heading: Heading, patch = ''): string {
  return seal(`${JSON.stringify(heading)}\n${patch}`);
}

export function readRecord(text: unknown, what: string): LogRecord {
  const body = unseal(text, what);
  const end = body.indexOf('\n');
  const heading = JSON.parse(body.slice(0, end)) as Heading;
  return Object.assign(heading, { text: text as string, patch: body.slice(end + 1) });
}

/** What is left of a log that was cleared. It tells the other tabs to stop. */
export function tombstone(): string {
  const snapshot = { of: ROOT, from: ROOT, size: 0, parts: [], aside: [] };
  return writeRecord({ id: ROOT, version: 0, snapshot });
}
