// How every importer writes Parlance. What `text` gives is source; the functions after it take source, not foreign text.

import { isName } from '../../core/syntax/words.ts';

export { writeCase, writeValue } from '../../core/cases/write.ts';

/** Foreign text, or a value that stands within it. */
export type Piece = string | { expression: string };

/** The longest text that stays on its directive's line. */
const longestArgument = 110;

/** Stands for a placeholder while the text around it is escaped. */
const slot = '\uFDD0';

/** A placeholder that gives these characters, for the few that have no escape. */
function spelled(characters: string): string {
  return `{{${JSON.stringify(characters)}}}`;
}

/** Foreign text as source that sends the same words: no line of it is a directive, and no braces are a placeholder. */
export function text(pieces: string | readonly Piece[]): string {
  const all = typeof pieces === 'string' ? [pieces] : pieces;
  // Most texts have nothing to escape.
  if (!all.some((piece) => typeof piece === 'string' && /[@{\\`~\r]/.test(piece)))
    return all.map((piece) => (typeof piece === 'string' ? piece : `{{${piece.expression}}}`)).join('');
  const placeholders: string[] = [];
  const joined = all
    .map((piece) => {
      if (typeof piece !== 'string') return (placeholders.push(`{{${piece.expression}}}`), slot);
      return piece.replace(/\r\n?/g, '\n').replaceAll(slot, () => (placeholders.push(slot), slot));
    })
    .join('');
  const lines = joined.replaceAll('{{', '\\{{').split('\n');
  const fenced = fencedLines(lines);
  let next = 0;
  return lines
    .map((line, index) => (fenced[index] ? line : escapeStart(line)))
    .join('\n')
    .replace(/((?<!\\)\\+\{?)?\uFDD0/g, (_, escape = '') => (escape && spelled(escape)) + placeholders[next++]);
}

const fenceOpening = /^[ \t]*(`{3,}(?!`)(?!.*`)|~{3,})/;

/** Which lines are within a code fence that closes, its marks included. */
function fencedLines(lines: readonly string[]): boolean[] {
  const fenced = lines.map(() => false);
  let open: { mark: string; index: number } | undefined;
  lines.forEach((line, index) => {
    const mark = fenceOpening.exec(line)?.[1];
    if (!mark) return;
    if (!open) open = { mark, index };
    else if (mark.startsWith(open.mark) && line.trim() === mark) {
      fenced.fill(true, open.index, index + 1);
      open = undefined;
    }
  });
  return fenced;
}

function escapeStart(line: string): string {
  // A fence that never closes would hide the directives after it.
  const mark = fenceOpening.exec(line)?.[1];
  if (mark) return line.replace(mark, spelled(mark));
  return line.replace(/^([ \t]*)(\\?)@/, (_, indentation: string, backslash: string) =>
    backslash ? `${indentation}${spelled(backslash)}@` : `${indentation}\\@`,
  );
}

export function indent(source: string): string {
  return source.replace(/[^\n]+/g, (line) => (line.trim() ? `  ${line}` : ''));
}

/** Parts that may be left out. */
type Parts = readonly (string | false | null | undefined)[];

/** One under another. */
export function lines(parts: Parts): string {
  return parts.filter(Boolean).join('\n');
}

/** With a blank line between them. */
export function paragraphs(parts: Parts): string {
  return parts.filter(Boolean).join('\n\n');
}

/** A whole source. */
export function file(parts: Parts): string {
  return `${paragraphs(parts)}\n`;
}

/** A directive's line, such as `@task draft`, and its block. */
export function block(head: string, parts: Parts): string {
  return lines([head, indent(lines(parts))]);
}

/** A directive that takes text, such as `role`: on its line if that is short, or else as its block. */
export function directive(name: string, source: string): string {
  const trimmed = source.trim();
  if (!trimmed) return `@${name} ""`;
  const fitsLine = trimmed.length <= longestArgument && !/^["\\]|\n/.test(trimmed);
  return fitsLine ? `@${name} ${trimmed}` : block(`@${name}`, [trimmed]);
}

/** Foreign text as `@#` lines. */
export function comment(foreign: string): string {
  return foreign
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => `@# ${line}`.trimEnd())
    .join('\n');
}

/** The same for several remarks, and nothing if they say nothing. */
export function comments(said: readonly string[]): string {
  return said.join('').trim() && comment(said.join('\n'));
}

/** Foreign text as a string for a help, a title or a message, in which braces are no placeholder. */
export function quoted(foreign: string): string {
  return JSON.stringify(foreign).replaceAll('{{', '{\\u007b');
}

/** `object.key`, or `object["key"]`. */
export function member(object: string, key: string): string {
  return isName(key) ? `${object}.${key}` : `${object}[${JSON.stringify(key)}]`;
}

/** Gives each foreign name a valid name of its own, and the same one each time. */
export class Names {
  private readonly given = new Map<string, string>();
  private readonly taken: Set<string>;
  /** The last number put after each stem. */
  private readonly numbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(['output', 'END', 'true', 'false', 'null', 'in', ...taken]);
  }

  has(foreign: string): boolean {
    return this.given.has(foreign);
  }

  of(foreign: string): string {
    if (!this.given.has(foreign)) this.given.set(foreign, this.fresh(foreign));
    return this.given.get(foreign)!;
  }

  /** One that nothing has yet. */
  fresh(wanted: string): string {
    const words = isName(wanted) ? wanted : (wanted.match(/\p{ID_Continue}+/gu) ?? ['value']).join('_');
    const stem = isName(words) ? words : `_${words}`;
    let name = stem;
    for (let number = this.numbers.get(stem) ?? 1; this.taken.has(name); name = `${stem}_${number}`) {
      this.numbers.set(stem, ++number);
    }
    this.taken.add(name);
    return name;
  }
}
