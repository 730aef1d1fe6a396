import { tryJson } from '../base/json.ts';
import type { Part, TextLine } from './ast.ts';
import { unescape } from './escapes.ts';
import { closingQuote } from './words.ts';

/** Enough to report; the rest of a line's stray braces are plain text. */
const mostParts = 1000;

/** Adds the text between two placeholders to a line's parts, reading `\{{` and marking any other `{{`. */
export function pushText(parts: Part[], source: string, from: number, to: number): void {
  if (from >= to) return;
  const text = source.slice(from, to);
  let start = 0;
  for (let at = text.indexOf('{{'); at >= 0 && parts.length < mostParts; at = text.indexOf('{{', start)) {
    const escaped = text[at - 1] === '\\';
    parts.push(escaped ? `${text.slice(start, at - 1)}{{` : text.slice(start, at));
    if (!escaped) parts.push({ kind: 'stray', from: from + at, to: from + at + 2 });
    start = at + 2;
  }
  const rest = parts.length < mostParts ? text.slice(start) : text.slice(start).replaceAll('\\{{', '{{');
  if (rest) parts.push(rest);
}

/** If one string is all of the line, its parts without the quotes and with its escapes read. Throws on a bad escape. */
export function unquote(line: TextLine, source: string, mark = '"'): Part[] {
  const { parts } = line;
  const first = parts[0];
  const last = parts.length - 1;
  if (typeof first !== 'string' || first[0] !== mark || typeof parts[last] !== 'string') return parts;
  const isOneString = parts.every(
    (part, index) =>
      typeof part !== 'string' || closingQuote(part, mark, index ? 0 : 1) === (index === last ? part.length - 1 : -1),
  );
  if (!isOneString || (last === 0 && first.length < 2)) return parts;
  return parts.map((part, index) =>
    typeof part === 'string'
      ? unescape(part.slice(index ? 0 : 1, index === last ? -1 : undefined), source, line)
      : part,
  );
}

/** A title or another plain argument, without the quotes if it is one string. */
export function labelOf(text: string): string {
  return text.startsWith('"') ? String(tryJson(text) ?? text) : text;
}
