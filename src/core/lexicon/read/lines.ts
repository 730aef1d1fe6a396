import type { Range } from '../../base/diagnostic.ts';
import { fenceAfter } from '../../text/markdown-lines.ts';

export interface Line extends Range {
  /** With spaces in the place of comments, code fences and front matter, so that offsets still hold. */
  text: string;
  /** From 1. */
  line: number;
  /** All that it has is code or a comment. */
  hidden: boolean;
}

export const frontMatter = /^---\n(?=[\w-]+:|#)[^]*?\n(?:---|\.\.\.)(?=\n|$)/;

/** The lines of a text, and the marks of a code fence that it leaves open. */
export function splitLines(source: string): { lines: Line[]; fence: string } {
  const lastClose = source.lastIndexOf('-->');
  let hiddenTo = frontMatter.exec(source)?.[0].length ?? 0;
  let fence = '';
  let to = -1;

  const lines = source.split('\n').map((written, index) => {
    const from = to + 1;
    to = from + written.length;
    const before = fence;
    if (from >= hiddenTo) fence = fenceAfter(written, fence);
    if (before || fence) hiddenTo = to;

    const coveredTo = (start: number): string => ' '.repeat(Math.max(0, Math.min(hiddenTo, to) - start));
    let text = coveredTo(from);
    for (const { 0: found, index: at } of written.includes('<!--') ? written.matchAll(/\\.|`[^`]*`|<!--/g) : []) {
      if (found !== '<!--' || at < text.length || from + at + 2 > lastClose) continue;
      hiddenTo = source.indexOf('-->', from + at + 2) + 3;
      text += written.slice(text.length, at) + coveredTo(from + at);
    }
    text += written.slice(text.length);
    return { text, from, to, line: index + 1, hidden: text !== written && !text.trim() };
  });
  return { lines, fence };
}

/** The part of a line from `start` to `end`, without the white space around it. */
export function within({ text, from }: Line, start = 0, end = text.length): Range {
  const part = text.slice(start, end).trimEnd();
  return { from: from + start + part.length - part.trimStart().length, to: from + start + part.length };
}
