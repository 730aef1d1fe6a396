import type { SyntaxNode } from '@lezer/common';
import { fixTitles } from '../base/catalogue.ts';
import type { Range } from '../base/diagnostic.ts';
import { limits } from '../base/limits.ts';
import { isExact } from '../base/numbers.ts';
import { addFix, finding, insertAt, Refusal, refuse } from '../base/reporter.ts';
import type { Word } from './ast.ts';
import { unescape } from './escapes.ts';
import { closingQuote, isName } from './words.ts';

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

const inWord = (character = ''): boolean => /[\w\u00aa-\uffff]/.test(character);

/** Reads the tokens of one argument tree. Each method throws a `Refusal` on a token that is malformed. */
export class ArgumentReader {
  /** The strings and regular expressions, in which white space is not mere layout. */
  private readonly verbatim: Range[] = [];

  constructor(
    private readonly source: string,
    private readonly whole: Range,
  ) {}

  range(node: SyntaxNode): Range {
    return { from: this.whole.from + node.from, to: this.whole.from + node.to };
  }

  text(node: SyntaxNode): string {
    return this.source.slice(this.whole.from + node.from, this.whole.from + node.to);
  }

  /** Passing the whole argument as the range keeps the message to one a line. */
  guardDepth(depth: number): void {
    if (depth > limits.expressionDepth) refuse('expression-too-deep', this.whole);
  }

  name(node: SyntaxNode): Word {
    const text = this.text(node);
    if (!isName(text)) refuse('bad-name', this.range(node), text);
    return { from: this.whole.from + node.from, to: this.whole.from + node.to, text };
  }

  /** A name, or a string in the place of one. */
  key(node: SyntaxNode): Word {
    return node.name === 'String' ? { ...this.range(node), text: this.string(node) } : this.name(node);
  }

  number(node: SyntaxNode): number {
    const value = Number(this.text(node));
    return isExact(this.text(node), value) ? value : refuse('bad-number', this.range(node), this.text(node));
  }

  string(node: SyntaxNode): string {
    const text = this.text(node);
    const range = this.range(node);
    const quote = text[0]!;
    if (closingQuote(text, quote, 1) < 0) {
      throw new Refusal(addFix(finding('unclosed-string', range), fixTitles.closeQuote, insertAt(range.to, quote)));
    }
    this.verbatim.push(range);
    return unescape(text.slice(1, -1), this.source, range);
  }

  regex(node: SyntaxNode): { pattern: string; flags: string } {
    const text = this.text(node);
    let inClass = false;
    for (let index = 1; index < text.length; index++) {
      const character = text[index];
      if (character === '\\') index++;
      else if (character === '[' || character === ']') inClass = character === '[';
      else if (character === '/' && !inClass) {
        this.verbatim.push(this.range(node));
        return { pattern: text.slice(1, index), flags: text.slice(index + 1) };
      }
    }
    return refuse('unclosed-regex', this.range(node));
  }

  /** The arguments with no white space between their tokens, but for one space between two words. */
  canonical(): string {
    const whole = this.source.slice(this.whole.from, this.whole.to);
    if (!/\s/.test(whole)) return whole;
    const squeeze = (from: number, to: number): string => {
      const code = this.source.slice(from, to);
      return code.replace(/\s+/g, (space, at: number) =>
        inWord(code[at - 1]) && inWord(code[at + space.length]) ? ' ' : '',
      );
    };
    let text = '';
    let position = this.whole.from;
    for (const { from, to } of this.verbatim.sort((a, b) => a.from - b.from)) {
      if (from < position) continue;
      text += squeeze(position, from) + this.source.slice(from, to);
      position = to;
    }
    return text + squeeze(position, this.whole.to);
  }
}
