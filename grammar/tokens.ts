import { ExternalTokenizer, type InputStream } from '@lezer/lr';
import { limits } from '../src/core/base/limits.ts';
import type { Block } from './context.ts';
import * as terms from './parlance.grammar.terms';
import { char, endsLine, endsWord, isSpace, skipDirective, skipIndentation, skipRun } from './scan.ts';

const shortestFence = 3;
/** Plain lines that follow one another are one token, since the parser's cost is by the token. An edit reads it again. */
const longestRun = 2000;

/** Decides what kind of line this is, or first that it closes a block. The parser caches its token by the context's hash. */
export const lineStart = new ExternalTokenizer((input, stack) => {
  const block = stack.context as Block;
  const start = input.pos;
  const column = skipIndentation(input);
  const inFence = block.mode === 'fence';
  const atEnd = input.next === char.end && input.pos === start;
  if (endsLine(input.next) && !atEnd) return acceptLine(input, terms.Blank);

  const outside = atEnd || column <= block.column;
  const takenAsWritten = inFence || (block.mode === 'literal' && !outside);
  if (!takenAsWritten && opensComment(input)) return acceptLine(input, terms.Comment);
  if (outside) {
    if (block.parent) input.acceptTokenTo(inFence ? terms.fenceCut : terms.blockEnd, start);
    return;
  }
  // Opening no further blocks keeps the tree shallow; lowering reports the limit.
  if (block.mode === 'literal' || block.depth > limits.blockDepth) return acceptLine(input, terms.LiteralLine);

  if (inFence) {
    if (closesFence(input, block)) return acceptLine(input, terms.FenceClose);
  } else {
    const directive = input.next === char.at && skipDirective(input);
    if (directive) return input.acceptToken(directive.form === 'text' ? terms.TextDirectiveName : terms.DirectiveName);
    if (block.mode === 'fields') return acceptLine(input, terms.FieldLine);
    const fence = openingFenceLength(input);
    if (fence) return input.acceptToken(terms.FenceOpen, fence);
    if (block.mode === 'bindings' && skipBindingName(input)) return input.acceptToken(terms.BindingName);
  }

  skipText(input);
  if (!endsLine(input.next)) return input.acceptToken(terms.leadingText);
  do acceptLine(input, terms.PlainLine);
  while (block.mode === 'text' && input.pos - start < longestRun && skipPlainLine(input, block));
});

/** The rest of a line as one token, for the argument layer to read. */
export const opaque = new ExternalTokenizer((input) => {
  if (endsLine(input.next)) return;
  while (!endsLine(input.next)) input.advance();
  input.acceptToken(terms.Arguments);
});

export const inline = new ExternalTokenizer((input) => {
  const start = input.pos;
  const placeholder = skipText(input);
  if (!placeholder) acceptLine(input, terms.lineEnd);
  else if (input.pos > start) input.acceptToken(terms.text);
  else input.acceptToken(terms.Placeholder, placeholder);
});

/** At the end of a line: passes the next one if it is mere prose of the same block. */
function skipPlainLine(input: InputStream, block: Block): boolean {
  if (input.advance() === char.end || skipIndentation(input) <= block.column) return false;
  const first = input.next;
  if (endsLine(first) || first === char.at || first === char.backtick || first === char.tilde) return false;
  return skipText(input) === 0;
}

function acceptLine(input: InputStream, term: number): void {
  while (!endsLine(input.next)) input.advance();
  input.acceptToken(term, input.next === char.newline ? 1 : 0);
}

function opensComment(input: InputStream): boolean {
  return input.next === char.at && input.peek(1) === char.hash && endsWord(input.peek(2));
}

function openingFenceLength(input: InputStream): number {
  const mark = input.next;
  if (mark !== char.backtick && mark !== char.tilde) return 0;
  let length = 1;
  while (input.peek(length) === mark) length++;
  if (length < shortestFence) return 0;
  // As in Markdown, a further backtick on the line makes it inline code.
  for (let offset = length; mark === char.backtick && !endsLine(input.peek(offset)); offset++) {
    if (input.peek(offset) === char.backtick) return 0;
  }
  return length;
}

function closesFence(input: InputStream, fence: Block): boolean {
  if (input.next !== fence.fenceCharacter || skipRun(input) < fence.fenceLength) return false;
  skipIndentation(input);
  return endsLine(input.next);
}

function continuesName(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code === char.underscore || code > 0xa0;
}

/** Passes `name =` or `task.output =`, if the line starts so. */
function skipBindingName(input: InputStream): boolean {
  if (!continuesName(input.next)) return false;
  while (continuesName(input.next) || input.next === char.dot) input.advance();
  while (isSpace(input.next)) input.advance();
  if (input.next !== char.equals || input.peek(1) === char.equals) return false;
  input.advance();
  return true;
}

/** Passes all that cannot start a placeholder, an escape or a line. Looking ahead is cheaper than moving. */
function skipProse(input: InputStream): number {
  let length = 0;
  let code = input.next;
  while (!endsLine(code) && code !== char.open && code !== char.backslash) code = input.peek(++length);
  return length ? input.advance(length) : code;
}

/** Moves to the next placeholder and returns its length, or to the line's end. */
function skipText(input: InputStream): number {
  for (let code = skipProse(input); !endsLine(code); input.advance(), code = skipProse(input)) {
    if (code === char.backslash && input.peek(1) === char.open && input.peek(2) === char.open) {
      input.advance(2);
    } else if (code === char.open && input.peek(1) === char.open) {
      const length = placeholderLength(input);
      if (length) return length;
    }
  }
  return 0;
}

/** `{{` opens a placeholder only if `}}` follows on its line before another `{{`, which keeps the search linear. */
function placeholderLength(input: InputStream): number {
  let previous: number = char.open;
  for (let offset = 2; ; offset++) {
    const code = input.peek(offset);
    if (endsLine(code) || (code === char.open && previous === char.open)) return 0;
    if (code === char.close && previous === char.close) return offset + 1;
    previous = code;
  }
}
