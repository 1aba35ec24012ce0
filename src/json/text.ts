/**
 * From text to a tree. The engine's parser does the work; but it does not always say where a fault
 * is, and it drops a repeated field in silence, so a slower scan steps in to find either.
 */
import { hasOwnField } from '../kinds/fields.js';
import type { Fields } from '../kinds/fields.js';
import { isObject } from '../kinds/kinds.js';
import { ParseError } from './parse-error.js';

/** `mayRepeat` is false for text that is known to repeat no field. */
export function parseJsonText(where: string, source: string, mayRepeat: boolean): unknown {
  const text = source[0] === '\ufeff' ? source.slice(1) : source;
  let cause: unknown;
  try {
    const tree: unknown = JSON.parse(text);
    if (!mayRepeat || keepsEveryField(tree, text)) return tree;
  } catch (error) {
    cause = error;
  }
  const [what, at] = findFault(text);
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
  throw new ParseError(`${where}: ${what}, at ${place}`, [], { cause });
}

/** The tree has at most a field for each colon, so an upper bound that it meets is exact. */
function keepsEveryField(tree: unknown, text: string): boolean {
  const fields = countFields(tree);
  return fields === countColonsAfterQuotes(text) || fields === countColons(text);
}

function countFields(tree: unknown): number {
  let count = 0;
  const pending = [tree];
  while (pending.length) {
    const node = pending.pop();
    if (Array.isArray(node)) {
      for (const item of node) if (isObject(item)) pending.push(item);
    } else if (isObject(node)) {
      for (const name in node) {
        if (!hasOwnField(node, name)) continue;
        count++;
        const field = (node as Fields)[name];
        if (isObject(field)) pending.push(field);
      }
    }
  }
  return count;
}

const enum Char {
  Space = 32,
  Quote = 34,
  Colon = 58,
  Backslash = 92,
}

/** Counts every colon outside strings, and the few inside that follow a quote. It skips most of the text. */
function countColonsAfterQuotes(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) <= Char.Space) before--;
    if (text.charCodeAt(before) === Char.Quote) count++;
  }
  return count;
}

/** Counts the colons outside strings, in valid JSON. */
function countColons(text: string): number {
  let count = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === Char.Quote) inString = !inString;
    else if (char === Char.Backslash) at++;
    else if (char === Char.Colon && !inString) count++;
  }
  return count;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const STRING_PART = /[ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

/** What is first wrong with `text`, and its offset. */
function findFault(text: string): [string, number] {
  let at = 0;
  const match = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const takeHere = (char: string): boolean => {
    if (text[at] !== char) return false;
    at++;
    return true;
  };
  const take = (char: string): boolean => {
    match(SPACE);
    return takeHere(char);
  };
  const restOfString = (): boolean => {
    while (match(STRING_PART)) continue;
    return takeHere('"');
  };
  const unexpected = (wanted: string): [string, number] => {
    const found = at < text.length ? JSON.stringify(text[at]) : 'the end of the text';
    return [`expected ${wanted}, got ${found}`, at];
  };

  // The names seen in each open object; undefined for an array.
  const open: (Set<string> | undefined)[] = [];
  for (;;) {
    const names = open.at(-1);
    if (names) {
      if (!take('"')) return unexpected('a field name');
      const start = at - 1;
      if (!restOfString()) return unexpected('the rest of a string');
      const name = JSON.parse(text.slice(start, at)) as string;
      if (names.has(name)) return [`the field ${JSON.stringify(name)} is repeated`, start];
      names.add(name);
      if (!take(':')) return unexpected('":"');
    }
    if (take('{')) {
      if (!take('}')) {
        open.push(new Set());
        continue;
      }
    } else if (take('[')) {
      if (!take(']')) {
        open.push(undefined);
        continue;
      }
    } else if (take('"')) {
      if (!restOfString()) return unexpected('the rest of a string');
    } else if (!match(SCALAR)) return unexpected('a value');
    while (open.length && take(open.at(-1) ? '}' : ']')) open.pop();
    if (!open.length) break;
    if (!take(',')) return unexpected(open.at(-1) ? '"," or "}"' : '"," or "]"');
  }
  match(SPACE);
  return at < text.length
    ? unexpected('the end of the text')
    : ['the text is too large or too deeply nested for this engine', 0];
}
