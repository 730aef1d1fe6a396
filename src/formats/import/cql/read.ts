// CQL is a stream of tokens: a directive takes the strings after it, whatever lines they are on.

import { own } from '../../../core/base/json.ts';
import { excerpt, lineEndAt } from '../../../core/base/source.ts';
import { closingQuote } from '../../../core/syntax/words.ts';
import { lineFinder } from '../../views/line-numbers.ts';
import type { Note } from '../importer.ts';

export interface Statement {
  /** A directive's name, or else `#` for a comment, and `?` for what could not be read. */
  name: string;
  values: string[];
  /** A word that stood before the values without quotes, such as a layer or a number. */
  word?: string;
  line: number;
  /** A blank line comes before it. */
  apart: boolean;
  /** A comment on the last line of the statement before. */
  trails?: boolean;
}

export const singleDirectives =
  'language description copyright model provider output_format format max_tokens temperature'.split(' ');
export const directives = [
  ...singleDirectives,
  ...'context constraint dependency performance security complexity compatibility pattern structure test'.split(' '),
  ...'architecture example variable inherit'.split(' '),
];

const directiveLine = new RegExp(`\\n[ \\t]*@(?:${directives.join('|')})[ \\t]`);
/** A string that ends so has run on into the next directive: that quote opens a value, and closes nothing. */
const runsOn = new RegExp(`${directiveLine.source}[ \\t]*(?:(?:foundation|component|interaction)[ \\t]+)?$`, 'i');
const escapes = { n: '\n', t: '\t', '"': '"', '\\': '\\' };
const space = /\s*/y;
const word = /[^\s"]+/y;
const directiveName = /@[\p{L}\p{N}_.-]*/uy;

export function readQuery(text: string): { statements: Statement[]; notes: Note[] } {
  const lineOf = lineFinder(text);
  const lastCommentEnd = text.lastIndexOf('*/');
  const statements: Statement[] = [];
  const notes: Note[] = [];
  let at = 0;
  let lastLine = 0;
  let open: Statement | undefined;

  function take(pattern: RegExp): string {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  }

  function takeLine(): string {
    return text.slice(at, (at = lineEndAt(text, at)));
  }

  function takeString(line: number): string {
    const start = at + 1;
    const quote = closingQuote(text, '"', start);
    let written = text.slice(start, quote < 0 ? undefined : quote);
    at = quote + 1;
    if (quote < 0 || runsOn.test(written.slice(-80))) {
      written = written.slice(0, directiveLine.exec(written)?.index).trimEnd();
      at = start + written.length;
      notes.push({ line, message: 'This string is not closed. It is read up to the next directive.' });
    }
    return written.replace(/\\([^])/g, (escape, letter: string, offset: number) => {
      const meaning = own(escapes, letter);
      if (meaning === undefined) {
        const message = `CQL has no escape \`${escape.trim()}\`. It is kept as it was written.`;
        notes.push({ line: lineOf(start + offset), message });
      }
      return meaning ?? escape;
    });
  }

  function takeBlockComment(line: number): string {
    const end = lastCommentEnd < at + 2 ? -1 : text.indexOf('*/', at + 2);
    let inside = text.slice(at + 2, end < 0 ? undefined : end);
    if (end < 0) {
      inside = inside.slice(0, directiveLine.exec(inside)?.index);
      notes.push({ line, message: 'This comment is not closed. It is read up to the next directive.' });
    }
    at += inside.length + (end < 0 ? 2 : 4);
    return inside.replace(/^[ \t]*\*+ ?/gm, '');
  }

  for (take(space); at < text.length; take(space)) {
    const line = lineOf(at);
    const add = (name: string, ...values: string[]): Statement => {
      const trails = name === '#' && line === lastLine;
      statements.push({ name, values, line, apart: lastLine > 0 && line > lastLine + 1, trails });
      return statements.at(-1)!;
    };
    if (text.startsWith('/*', at)) add('#', takeBlockComment(line));
    else if (text[at] === '#' || text.startsWith('//', at)) add('#', takeLine().replace(/^(#+|\/+)/, ''));
    else if (text[at] === '@') open = add(take(directiveName).slice(1) || '@');
    else if (text[at] === '"' && open) open.values.push(takeString(line));
    else if (open?.line === line && open.word === undefined && !open.values.length) open.word = take(word);
    else {
      const stray = takeLine().trim();
      add('?', stray);
      notes.push({ line, message: `\`${excerpt(stray)}\` belongs to no directive. It is kept as a comment.` });
      open = undefined;
    }
    lastLine = lineOf(at - 1);
  }
  return { statements, notes };
}
