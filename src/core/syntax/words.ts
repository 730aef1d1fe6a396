import type { Range } from '../base/diagnostic.ts';
import { own } from '../base/json.ts';
import { addFix, finding, Refusal, replace } from '../base/reporter.ts';
import { fixTitles } from '../base/catalogue.ts';

/** The source of a pattern, for the `u` flag, that matches a name in any script. */
export const namePattern = '[\\p{ID_Start}_][\\p{ID_Continue}\\u200c\\u200d]*';

const wholeName = new RegExp(`^${namePattern}$`, 'u');
const firstName = new RegExp(`^${namePattern}`, 'u');

export function isName(text: string): boolean {
  return wholeName.test(text);
}

export function leadingName(text: string): string | undefined {
  return firstName.exec(text)?.[0];
}

/** `range` without the white space at its ends. */
export function trimRange(source: string, from: number, to: number): Range {
  const text = source.slice(from, to);
  const start = to - text.trimStart().length;
  return { from: start, to: Math.max(start, from + text.trimEnd().length) };
}

const escapes = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', '"': '"', "'": "'", '\\': '\\', '/': '/', '{{': '{{' };

/** Reads the JSON escapes in `text`, which stands somewhere in `range`. */
export function unescape(text: string, source: string, range: Range): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(u[\da-fA-F]{4}|\{\{|[^]?)/gu, (escape, name: string) => {
    const meaning = name.length === 5 ? String.fromCharCode(parseInt(name.slice(1), 16)) : own(escapes, name);
    if (meaning !== undefined) return meaning;
    const written = source.slice(range.from, range.to);
    const index = [...written.matchAll(/\\[^]?/gu)].find((match) => match[0] === escape)?.index;
    if (index === undefined) throw new Refusal(finding('unknown-escape', range, escape));
    const at = { from: range.from + index, to: range.from + index + escape.length };
    const doubled = `\\${escape}`;
    throw new Refusal(addFix(finding('unknown-escape', at, escape), fixTitles.use(doubled), replace(at, doubled)));
  });
}

/** The offset of the first `quote` in `text`, from `start`, that no backslash escapes; or -1. */
export function closingQuote(text: string, quote: string, start: number): number {
  for (let index = start; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === quote) return index;
  }
  return -1;
}
