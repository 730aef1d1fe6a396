import type { Tree } from '@lezer/common';
import type { Range } from '../base/diagnostic.ts';
import { limits } from '../base/limits.ts';
import { Reporter } from '../base/reporter.ts';
import { normalizeSource } from '../base/source.ts';
import { directives, type Directive } from '../directives/table.ts';
import type { Binding, DirectiveNode, Item, TextLine } from '../syntax/ast.ts';
import { indentationOf } from '../syntax/indentation.ts';
import { isContent, readLines } from '../syntax/lines.ts';
import { parseArguments, type ArgumentForm } from '../syntax/parser.ts';
import { closingQuote } from '../syntax/words.ts';

const step = 2;

/** Lays out a source in the standard way. What it sends, its spec hash and the values of its cases stay the same. */
export function format(source: string): string {
  const text = normalizeSource(source);
  if (text.length > limits.sourceCharacters) return source;
  const items = readLines(text, new Reporter());
  const layout = new Layout(text);
  layout.block(items, 0);
  const formatted = layout.text();
  // Indentation decides what a line is. In the rare file where moving one would change that, nothing moves.
  const isSame = shapeOf(items, text) === shapeOf(readLines(formatted, new Reporter()), formatted);
  // Only one byte order mark is dropped on reading, so a second is text.
  return isSame && !formatted.startsWith('\ufeff') ? formatted : source;
}

/** What each line is read as, and the text that it holds. */
function shapeOf(items: readonly Item[], source: string): string {
  const shape = (block: readonly Item[]): unknown[] =>
    block.filter(isContent).map((item) => {
      if (item.kind === 'directive') return [item.line, item.name, shape(item.block)];
      if (item.kind === 'binding') return [item.line, item.name, item.literal];
      if (item.kind !== 'text') return item.line;
      return [
        item.line,
        item.parts.map((part) => (typeof part === 'string' ? part : source.slice(part.from, part.to))).join(''),
      ];
    });
  return JSON.stringify(shape(items));
}

const withoutIndent = (line: string): string => line.replace(/^[ \t]+/, '');
const indented = (column: number, text: string): string => text && ' '.repeat(column) + text;

/** The white space that a line of text has beyond the common indent of its block. It is sent. */
function ownIndent({ parts: [first] }: TextLine): string {
  return typeof first === 'string' ? /^[ \t]*/.exec(first)![0] : '';
}

/** Rewrites a source line for line. */
class Layout {
  private readonly before: readonly string[];
  private readonly after: string[];

  constructor(private readonly source: string) {
    this.before = source.split('\n');
    this.after = [...this.before];
  }

  text(): string {
    const lines = this.after.slice(0, this.after.findLastIndex(withoutIndent) + 1);
    return lines.map((line) => `${line}\n`).join('');
  }

  block(items: readonly Item[], base: number): void {
    // From the end, since a directive may stand no further left than the line after its block, or it would take that in.
    let column = base;
    for (const item of items.toReversed()) {
      const index = item.line - 1;
      const written = withoutIndent(this.before[index]!);
      if (item.kind === 'blank') this.after[index] = indented(base, item.text);
      else if (item.kind === 'text') {
        this.after[index] = indented(base, ownIndent(item) + written);
        if (written) column = indentationOf(this.after[index]);
      } else if (item.kind === 'field')
        this.after[index] = indented(column, spaced('field', this.slice(item)) ?? written);
      else if (item.kind === 'binding') this.binding(item, column, written);
      else if (item.kind === 'directive') this.directive(item, column, written);
    }
    this.comments(items, base);
  }

  private slice({ from, to }: Range): string {
    return this.source.slice(from, to);
  }

  private directive(node: DirectiveNode, column: number, written: string): void {
    const { form }: Directive = directives[node.name];
    const given = this.slice(node.args);
    const args = !given || form === 'none' || form === 'text' || form === 'words' ? given : spaced(form, given);
    this.after[node.line - 1] = indented(column, args === undefined ? written : `@${node.name}${args && ` ${args}`}`);
    this.block(node.block, column + step);
  }

  private binding({ name, value, literal, line }: Binding, column: number, written: string): void {
    const given = this.slice(value);
    const args = given && spaced('expression', given);
    this.after[line - 1] = indented(
      column,
      args === undefined || !written.startsWith(name) || !name ? written : `${name} =${args && ` ${args}`}`,
    );

    const opened = indentationOf(this.before[line - 1]!);
    const lines = literal?.split('\n') ?? [];
    for (let index = line, next = 0; next < lines.length; index++) {
      const text = withoutIndent(this.before[index]!);
      const isComment = text && indentationOf(this.before[index]!) <= opened;
      // Blank lines before the first line of the value are no part of it.
      this.after[index] =
        isComment || (!text && !next) ? indented(column, text) : indented(column + step, lines[next++]!);
    }
  }

  /** A comment that was indented under a directive stays in its block. */
  private comments(items: readonly Item[], base: number): void {
    let above: Item | undefined;
    for (const item of items) {
      if (isContent(item)) above = item;
      const line = this.before[item.line - 1]!;
      // A line that is nested too deep is also given as a comment.
      if (item.kind !== 'comment' || !withoutIndent(line).startsWith('@#')) continue;
      const owner = above?.kind === 'directive' ? above.line - 1 : -1;
      const isUnder = owner >= 0 && indentationOf(line) > indentationOf(this.before[owner]!);
      this.after[item.line - 1] = indented(isUnder ? indentationOf(this.after[owner]!) + step : base, line.trim());
    }
  }
}

interface Token {
  text: string;
  spaceBefore: boolean;
  spaceAfter: boolean;
}

const leaves = new Set(
  'Name Definition Property TypeName Code Title Number String Regex Operator SafeDot Constant In'.split(' '),
);
const wordEnd = /[\w\u00aa-\uffff]$/;
const wordStart = /^[\w\u00aa-\uffff]/;

/** Arguments with standard spacing. Gives nothing if they do not parse. */
function spaced(form: ArgumentForm, text: string): string | undefined {
  const tree = parseArguments(form, text);
  if (typeof tree === 'number') return undefined;
  let result = '';
  let previous: Token | undefined;
  for (const token of tokensOf(tree, text)) {
    if (/^["']/.test(token.text) && form !== 'task' && closingQuote(token.text, token.text[0]!, 1) < 0)
      return undefined;
    const isTight = !previous || /^[)\]]$/.test(token.text) || (previous.text === '{' && token.text === '}');
    result += (!isTight && (previous!.spaceAfter || token.spaceBefore) ? ' ' : '') + token.text;
    previous = token;
  }
  const reread = parseArguments(form, result);
  return typeof reread !== 'number' && reread.length === result.length && nodesOf(reread) === nodesOf(tree)
    ? result
    : undefined;
}

function nodesOf(tree: Tree): string {
  const ids: number[] = [];
  tree.iterate({ enter: ({ type }) => void ids.push(type.id) });
  return ids.join();
}

function tokensOf(tree: Tree, text: string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  let position = 0;

  /** Punctuation has no nodes, so it is read from between them. */
  function punctuationTo(end: number): void {
    for (const [mark] of text.slice(position, end).matchAll(/=>|\S/g)) {
      const isInfix = /^[=|]/.test(mark) || open.at(-1) === 'Conditional';
      tokens.push({ text: mark, spaceBefore: isInfix || mark === '}', spaceAfter: isInfix || ',;:{'.includes(mark) });
    }
    position = Math.max(position, end);
  }

  tree.iterate({
    enter({ name, from, to }) {
      punctuationTo(from);
      if (leaves.has(name)) {
        const parent = open.at(-1);
        const isInfix = name === 'In' || (name === 'Operator' && parent === 'Binary');
        // The spec hash counts a space between two words, so none may be added there.
        const touchesWord = from > 0 && wordEnd.test(text[from - 1]!) && wordStart.test(text[from]!);
        const follows = name === 'Code' || name === 'Title' || parent === 'Help';
        tokens.push({
          text: text.slice(from, to),
          spaceBefore: (isInfix || follows) && !touchesWord,
          spaceAfter: isInfix,
        });
        position = to;
      }
      open.push(name);
    },
    leave({ to }) {
      punctuationTo(to);
      open.pop();
    },
  });
  return tokens;
}
