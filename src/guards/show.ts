import { encodingOf } from '../kinds/declared.js';
import { isContainer, Kind, kindOf, tagOf } from '../kinds/kinds.js';
import { holdsPairs, traitsOf } from '../kinds/protocol.js';
import type { Pair } from '../kinds/protocol.js';

/** Writes a value for a person to read. It stops after `budget` parts, so any value is safe. */
export function show(value: unknown, budget = 40): string {
  const write = (part: unknown, depth: number): string => {
    const kind = kindOf(part);
    if (kind === Kind.String) return JSON.stringify(part);
    if (kind === Kind.Declared) {
      const [name, data] = encodingOf(part as object);
      return `${name}(${depth > 9 ? '…' : write(data, depth + 1)})`;
    }
    if (kind === Kind.Date) return `Date(${(part as Date).toJSON()})`;
    if (!isContainer(kind)) {
      if (kind === Kind.RegExp || Object(part) !== part) {
        return String(part) + (kind === Kind.BigInt ? 'n' : '');
      }
      return `<${(part as object).constructor?.name || 'anonymous'}>`;
    }
    const traits = traitsOf(part);
    const isRecord = kind === Kind.Record;
    const hasPairs = isRecord || kind === Kind.Map || (traits && holdsPairs(traits));
    const texts: string[] = [];
    for (const item of isRecord ? Object.entries(part as object) : (part as unknown[])) {
      if (depth > 9 || budget <= 0) {
        texts.push('…');
        break;
      }
      budget--;
      const parts = (hasPairs ? (item as Pair) : [item]).map((each) => write(each, depth + 1));
      texts.push(parts.join(isRecord ? ': ' : ' => '));
    }
    const body = texts.join(', ');
    if (kind === Kind.Array) return `[${body}]`;
    return (isRecord ? '' : tagOf(part) + ' ') + (body ? `{ ${body} }` : '{}');
  };
  return write(value, 0);
}

/** Writes a path in full, unless a step is itself large. */
export function showPath(path: readonly unknown[]): string {
  return show(path, path.length + 40);
}

/** What was thrown, as text. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}
