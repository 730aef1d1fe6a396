import type { InputStream } from '@lezer/lr';
import { nextColumn } from '../src/core/base/source.ts';
import { directiveNamed, type Directive } from '../src/core/directives/table.ts';

export const char = {
  end: -1,
  tab: 9,
  newline: 10,
  space: 32,
  hash: 35,
  dot: 46,
  equals: 61,
  at: 64,
  backslash: 92,
  underscore: 95,
  backtick: 96,
  open: 123,
  close: 125,
  tilde: 126,
} as const;

const longestDirective = 20;

export function endsLine(code: number): boolean {
  return code === char.newline || code === char.end;
}

export function isSpace(code: number): boolean {
  return code === char.space || code === char.tab;
}

/** What may follow a directive's name. Text pasted from a page, or typed with an input method, has wider spaces. */
export function endsWord(code: number): boolean {
  return isSpace(code) || endsLine(code) || code === 0xa0 || code === 0x3000;
}

/** Passes the indentation, and returns its width in columns. */
export function skipIndentation(input: InputStream): number {
  let column = 0;
  for (; isSpace(input.next); input.advance()) column = nextColumn(column, input.next);
  return column;
}

/** Passes a run of one character, and returns its length. */
export function skipRun(input: InputStream): number {
  const { next, pos } = input;
  while (input.next === next) input.advance();
  return input.pos - pos;
}

/** At an `@`: passes a directive's name and returns its row. Moves nowhere if there is none. */
export function skipDirective(input: InputStream): Directive | undefined {
  let name = '';
  for (
    let code = input.peek(1);
    name.length < longestDirective && !endsWord(code);
    code = input.peek(name.length + 1)
  ) {
    name += String.fromCharCode(code);
  }
  const directive = directiveNamed(name);
  if (directive) input.advance(name.length + 1);
  return directive;
}
