// A file that declares nothing forgives a stray `@word` or `{{`. Once it has directives and inputs, they are errors.

import { applyEdits, type Edit } from '../base/diagnostic.ts';
import { insertAt, replace, Reporter } from '../base/reporter.ts';
import { lineStartAt } from '../base/source.ts';
import type { Item, Placeholder, StrayBraces, TextLine } from './ast.ts';
import { isContent, readLines } from './lines.ts';
import { isName, leadingName } from './words.ts';

export interface Escaped {
  text: string;
  /** Each needs an `@input` once the file declares any name. */
  placeholders: string[];
  /** How many marks were escaped. */
  marks: number;
}

export interface EscapeOptions {
  /** The names that the file is about to gain, its template's among them. Code in a fence may hold them by chance. */
  gains?: readonly string[];
  /** It gains directives but no names, so its braces can stay as they are. */
  keepsBraces?: boolean;
}

const constants = new Set(['END', 'true', 'false', 'null']);

export function isPlain(source: string): boolean {
  return readLines(source, new Reporter()).every(({ kind }) => kind !== 'directive');
}

/** The inputs of a source that declares no names. */
export function placeholdersOf(source: string): string[] {
  return namesIn(textLines(readLines(source, new Reporter())), source);
}

/**
 * A source that declares no names, written so that it sends the same words with directives and inputs above it.
 * `{{output}}` becomes `{{output_text}}`, since no input can be declared by that name.
 */
export function escapeStrayMarks(source: string, { gains = [], keepsBraces }: EscapeOptions = {}): Escaped {
  const items = readLines(source, new Reporter());
  const lines = textLines(items);
  const names = namesIn(lines, source);
  let output = 'output_text';
  while (names.includes(output)) output += '_';
  const placeholders = keepsBraces ? names : names.map((name) => (name === 'output' ? output : name));
  const inputs = new Set(names);
  const declared = new Set([...placeholders, ...gains, 'output']);

  const escapes: Edit[] = [];
  const others: Edit[] = [];
  for (const line of lines) {
    if (startsWithAtSign(line, source)) escapes.push(insertAt(line.from, '\\'));
    for (const braces of keepsBraces ? [] : bracesOf(line)) {
      const name = nameIn(braces, source);
      if (name && inputs.has(name)) {
        if (name === 'output') others.push(replace(braces, `{{${output}}}`));
      } else if (!line.fenced || declared.has(leadingName(source.slice(braces.from + 2, line.to).trimStart()) ?? '')) {
        escapes.push(insertAt(braces.from, '\\'));
      }
    }
  }
  // Indented, it would be the block of the directive above. The compiler trims it anyway.
  const first = items.find(isContent);
  if (first?.kind === 'text') others.unshift(replace({ from: lineStartAt(source, first.from), to: first.from }, ''));
  return { text: applyEdits(source, [...others, ...escapes]), placeholders, marks: escapes.length };
}

function startsWithAtSign({ fenced, from }: TextLine, source: string): boolean {
  return !fenced && source[from] === '@' && !source.slice(lineStartAt(source, from), from).trim();
}

function textLines(items: readonly Item[]): TextLine[] {
  return items.flatMap((item) => {
    if (item.kind !== 'directive') return item.kind === 'text' ? [item] : [];
    return /^(cases?|tool)$/.test(item.name) ? [] : [...(item.text ? [item.text] : []), ...textLines(item.block)];
  });
}

function bracesOf({ parts }: TextLine): (Placeholder | StrayBraces)[] {
  return parts.filter((part) => typeof part !== 'string');
}

function nameIn({ kind, from, to }: Placeholder | StrayBraces, source: string): string | undefined {
  const name = source.slice(from + 2, to - 2).trim();
  return kind === 'placeholder' && isName(name) && !constants.has(name) ? name : undefined;
}

function namesIn(lines: readonly TextLine[], source: string): string[] {
  const unfenced = lines.filter(({ fenced }) => !fenced).flatMap(bracesOf);
  return [...new Set(unfenced.flatMap((braces) => nameIn(braces, source) ?? []))];
}
