import type { TreeCursor } from '@lezer/common';
import * as terms from '../../../grammar/parlance.grammar.terms';
import type { Range } from '../base/diagnostic.ts';
import { limits } from '../base/limits.ts';
import type { Reporter } from '../base/reporter.ts';
import { lineEndAt } from '../base/source.ts';
import type { Segment } from '../base/sources.ts';
import type { DirectiveName } from '../directives/table.ts';
import type { Binding, DirectiveNode, Item, Part, TextLine } from './ast.ts';
import { reportUnclosedFence } from './fences.ts';
import { dedent, dedentLiteral } from './indentation.ts';
import { lineParser } from './parser.ts';
import { pushText } from './text.ts';
import { trimRange } from './words.ts';

/** Parses a source's lines, and lowers the tree to items. Arguments and placeholders are left for the checker to read. */
export function readLines(source: string, reporter: Reporter, segment?: Segment): Item[] {
  const { from = 0, to = source.length, linesBefore = 0 } = segment ?? {};
  return new LineReader(source, reporter, from, to, linesBefore + 1, 0).read();
}

/** The lines of a file that is not Parlance, in which nothing is special. */
export function readVerbatim(source: string, segment: Segment): Item[] {
  let from = segment.from;
  return source
    .slice(from, segment.to)
    .trimEnd()
    .split('\n')
    .map((text, index) => {
      const place = { from, to: (from += text.length + 1) - 1, line: segment.linesBefore + index + 1 };
      return { kind: 'text', ...place, parts: [text], fenced: true };
    });
}

/** Reads a stretch of one line, such as a string, as text with placeholders. */
export function readLine(source: string, { from, to }: Range, line: number, reporter: Reporter): TextLine {
  return new LineReader(source, reporter, from, to, line, 0).read()[0] as TextLine;
}

export function isContent(item: Item): boolean {
  return item.kind !== 'blank' && item.kind !== 'comment';
}

class LineReader {
  private readonly cursor: TreeCursor;
  /** Above zero when a block is being read for the second time. */
  private readonly outerDepth: number;

  constructor(
    private readonly source: string,
    private readonly reporter: Reporter,
    /** Where in the source the tree starts. */
    private readonly offset: number,
    private readonly end: number,
    /** The number of the next line to be read. */
    private line: number,
    private depth: number,
  ) {
    this.outerDepth = depth;
    this.cursor = lineParser.parse(source.slice(offset, end)).cursor();
  }

  private get from(): number {
    return this.cursor.from + this.offset;
  }

  private get to(): number {
    return this.cursor.to + this.offset;
  }

  /** The end of the node under the cursor, less its newline. */
  private get lineEnd(): number {
    return this.source.charCodeAt(this.to - 1) === 10 ? this.to - 1 : this.to;
  }

  read(): Item[] {
    const items: Item[] = [];
    if (this.cursor.firstChild()) this.readSiblings(items);
    return items;
  }

  /** Reads from the cursor to its last sibling, and leaves the cursor on their parent. */
  private readSiblings(items: Item[]): void {
    do this.readItem(items);
    while (this.cursor.nextSibling());
    this.cursor.parent();
  }

  private readItem(items: Item[]): void {
    const { from, lineEnd: to } = this;
    switch (this.cursor.type.id) {
      case terms.PlainLine:
        for (let start = from; start < to;) {
          const end = Math.min(lineEndAt(this.source, start), to);
          items.push(this.textLine(start, end, false, false));
          start = end + 1;
        }
        break;
      case terms.Line:
        items.push(this.readText(false));
        break;
      case terms.Blank:
        items.push({ kind: 'blank', from, to, line: this.line++, text: this.source.slice(from, to) });
        break;
      case terms.Comment:
        items.push({ kind: 'comment', from, to, line: this.line++ });
        break;
      case terms.FieldLine:
        items.push({ kind: 'field', ...trimRange(this.source, from, to), line: this.line++ });
        break;
      case terms.Fence:
        return this.readFence(items);
      case terms.Binding:
        return this.readBinding(items);
      case terms.Directive:
        return this.readDirective(items);
      case terms.LiteralLine:
        // Outside a binding, the tokenizer makes these only of lines that are nested too deep.
        if (items.at(-1)?.kind !== 'comment') {
          this.reporter.report('blocks-too-deep', trimRange(this.source, from, to));
        }
        items.push({ kind: 'comment', from, to, line: this.line++ });
    }
  }

  private readText(fenced: boolean): TextLine {
    const { from, lineEnd, cursor } = this;
    if (!cursor.firstChild()) return this.textLine(from, lineEnd, fenced, false);
    const line = this.textLine(from, lineEnd, fenced, true);
    cursor.parent();
    return line;
  }

  /** Makes a line of `from` to `to`. With `placeholders`, they are the cursor and its siblings before `to`. */
  private textLine(from: number, to: number, fenced: boolean, placeholders: boolean, afterName = false): TextLine {
    const { source, cursor } = this;
    let start = from;
    while (start < to && (source[start] === ' ' || source[start] === '\t')) start++;
    const parts: Part[] = [];
    let position = from;
    if (!fenced && !afterName && source.startsWith('\\@', start)) {
      if (start > from) parts.push(source.slice(from, start));
      position = start + 1;
    }
    for (let more = placeholders; more && this.from < to; more = cursor.nextSibling()) {
      pushText(parts, source, position, this.from);
      parts.push({ kind: 'placeholder', from: this.from, to: this.to });
      position = this.to;
    }
    pushText(parts, source, position, to);
    return { kind: 'text', from: start, to, line: this.line++, parts, fenced };
  }

  /** The end of the line that the token under the cursor is on. */
  private endOfLine(): number {
    return Math.min(lineEndAt(this.source, this.to), this.end);
  }

  /** Moves on to the first sibling after `offset`, and says whether there is one. */
  private skipTo(offset: number): boolean {
    while (this.from <= offset) if (!this.cursor.nextSibling()) return false;
    return true;
  }

  private readFence(items: Item[]): void {
    const { cursor, from } = this;
    cursor.firstChild();
    const end = this.endOfLine();
    const lines = [this.textLine(from, end, true, cursor.nextSibling())];
    let closed = false;
    for (let more = this.skipTo(end); more; more = cursor.nextSibling()) {
      closed = cursor.type.id === terms.FenceClose;
      lines.push(this.readText(true));
    }
    cursor.parent();

    const trailing: Item[] = [];
    for (let last = lines.at(-1)!; last.from === last.to; last = lines.at(-1)!) {
      lines.pop();
      trailing.push({ kind: 'blank', from: last.from, to: last.to, line: last.line, text: last.parts.join('') });
    }
    if (!closed) reportUnclosedFence(this.source, lines, this.reporter);
    for (const item of [...lines, ...trailing.reverse()]) items.push(item);
  }

  private readBinding(items: Item[]): void {
    const { cursor, source } = this;
    cursor.firstChild();
    const range = trimRange(source, this.from, this.to - 1);
    const end = this.endOfLine();
    const name = source.slice(range.from, range.to);
    const binding: Binding = {
      kind: 'binding',
      ...range,
      line: this.line++,
      name,
      value: trimRange(source, this.to, end),
      end,
    };
    items.push(binding);

    const lines: string[] = [];
    let trailing: Item[] = [];
    for (let more = this.skipTo(end); more; more = cursor.nextSibling()) {
      if (cursor.type.id !== terms.LiteralLine) {
        this.readItem(trailing);
        continue;
      }
      for (const item of trailing) if (item.kind === 'blank' && lines.length) lines.push(item.text);
      trailing = [];
      lines.push(source.slice(this.from, (binding.end = this.lineEnd)));
      this.line++;
    }
    cursor.parent();
    if (lines.length) binding.literal = dedentLiteral(lines);
    for (const item of trailing) items.push(item);
  }

  private readDirective(items: Item[]): void {
    const { cursor, source, line, to: blockEnd } = this;
    cursor.firstChild();
    const takesText = cursor.type.id === terms.TextDirectiveName;
    const to = this.to;
    const from = source.lastIndexOf('@', to - 1);
    const end = this.endOfLine();
    const name = source.slice(from + 1, to) as DirectiveName;
    const args = trimRange(source, to, end);
    const node: DirectiveNode = { kind: 'directive', from, to, line, name, args, block: [], end };
    if (takesText && args.to > args.from)
      node.text = this.textLine(args.from, args.to, false, cursor.nextSibling(), true);
    else this.line++;
    items.push(node);

    if (!this.skipTo(end)) return void cursor.parent();
    this.depth++;
    this.readSiblings(node.block);
    if (name === 'example') this.rereadAsText(node, end + 1, blockEnd);
    this.depth--;

    const trailing = node.block.splice(node.block.findLastIndex(isContent) + 1);
    const last = node.block.at(-1);
    if (last) node.end = 'end' in last ? last.end : last.to;
    dedent(node.block, source);
    for (const item of trailing) items.push(item);
  }

  /** Only its turns make an example's `x = 1` a binding. Without any, it is text, such as a line of code. */
  private rereadAsText(example: DirectiveNode, from: number, to: number): void {
    const bindings = example.block.filter((item) => item.kind === 'binding');
    if (!bindings.length || holdsTurn(example.block) || this.depth > limits.blockDepth || this.outerDepth > 0) return;
    example.bindingsReadAsText = bindings;
    example.block = new LineReader(this.source, this.reporter, from, to, example.line + 1, this.depth).read();
  }
}

export function holdsTurn(items: readonly Item[]): boolean {
  return items.some(
    (item) => item.kind === 'directive' && (item.name === 'user' || item.name === 'assistant' || holdsTurn(item.block)),
  );
}
