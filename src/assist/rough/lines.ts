import type { Range } from '../../core/base/diagnostic.ts';
import { lineEndAt } from '../../core/base/source.ts';
import { lineParser } from '../../core/syntax/parser.ts';

/** A line of a source, without its newline. */
export interface RoughLine extends Range {
  text: string;
  /** `syntax` is a comment, or a directive with its block. */
  kind: 'text' | 'blank' | 'fence' | 'syntax';
  /** On a fence's first line: the index of its last, and whether that closes it. */
  fence?: { last: number; isClosed: boolean };
}

const kinds: Record<string, RoughLine['kind']> = { Line: 'text', PlainLine: 'text', Blank: 'blank', Fence: 'fence' };

/** Every line, and what the parser takes it for. */
export function roughLines(source: string): RoughLine[] {
  const lines: RoughLine[] = [];
  for (let node = lineParser.parse(source).topNode.firstChild; node; node = node.nextSibling) {
    const first = lines.length;
    for (let from = node.from; from < node.to;) {
      const to = lineEndAt(source, from);
      const text = source.slice(from, to);
      lines.push({ from, to, text, kind: text.trim() ? (kinds[node.name] ?? 'syntax') : 'blank' });
      from = to + 1;
    }
    if (node.name !== 'Fence') continue;
    const last = lines.findLastIndex(({ kind }) => kind === 'fence');
    lines[first]!.fence = { last, isClosed: node.lastChild?.name === 'FenceClose' };
  }
  return lines;
}
