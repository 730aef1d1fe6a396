import { lineEndAt } from '../../../base/source.ts';
import { bounds } from '../bounds.ts';
import { matchAt } from './cursor.ts';

export interface Fence {
  from: number;
  to: number;
  /** What follows the opening marks. */
  info: string;
  /** The first word of `info`, in lower case. */
  language: string;
  /** Less the fence's own indent and the last line break. */
  content: string;
  closed: boolean;
  /** It is Markdown or ends within a string, so a fence as short as the usual one may not have been its end. */
  holdsFences: boolean;
}

const marks = /([ \t]*)(`{3,}(?=[^`\n]*$)|~{3,})([^\n]*)$/my;

/** The fenced block that opens on the line starting at `from`, if one does. */
export function fenceAt(text: string, from: number): Fence | undefined {
  const opening = matchAt(marks, text, from);
  if (!opening) return undefined;
  const [, indent = '', mark = '', rest = ''] = opening;
  const info = rest.trim();
  const language = /^[\w+#-]*/.exec(info)![0].toLowerCase();
  const lines: string[] = [];
  // Models nest fences of equal length, as in a README. One that names a language opens; it cannot close.
  let nested = 0;
  let literal: string | undefined;
  const isMarkdown = /^(?:md|mdx|markdown)$/.test(language) || namesMarkdown(text, from, info);
  const ending = (to: number, closed: boolean): Fence => {
    const holdsFences = mark === '```' && (isMarkdown || literal !== undefined);
    return { from, to, info, language, content: joinLines(lines), closed, holdsFences };
  };
  for (let at = lineEndAt(text, from) + 1; at < text.length;) {
    const end = lineEndAt(text, at);
    const inner = matchAt(marks, text, at);
    if (inner?.[2]!.startsWith(mark) && inner[1]!.length < indent.length + 4) {
      if (inner[3]!.trim()) nested++;
      else if (nested > 0 && inner[2] === mark) nested--;
      else if ((isMarkdown || literal) && inner[2] === mark && opensBareBlock(text, end, mark)) nested++;
      else return ending(end, true);
    }
    const line = text.slice(at, end);
    literal = openLiteral(literal, line);
    lines.push(line.startsWith(indent) ? line.slice(indent.length) : line.trimStart());
    at = end + 1;
  }
  return ending(text.length, false);
}

function namesMarkdown(text: string, from: number, info: string): boolean {
  return [info, text.slice(Math.max(0, from - 12), from)].some((words) => /\.md\W{0,6}$/i.test(words));
}

/**
 * Whether the bare fence that ends at `at` opens a block within another. If it closed the outer block, a blank line
 * or words that introduce the next block would follow it. If it opens one, code follows, then its end and the outer end.
 */
function opensBareBlock(text: string, at: number, mark: string): boolean {
  const fences = new RegExp(`^[ \\t]*${mark}(.*)$`, 'gm');
  fences.lastIndex = at;
  const closing = fences.exec(text);
  if (!closing || closing[1]!.trim() || !fences.test(text)) return false;
  const lines = text.slice(at + 1, closing.index - 1).split('\n');
  const introducesNext = /^\s*$|[:：]\W*$|^\p{Lu}.*[.!?]\s*$|^#+ |^\*\*|^\W*[\w/.-]+\.\w+\W*$|^\p{Lu}\p{L}+\s*$/u;
  return lines[0]!.trim() !== '' && !introducesNext.test(lines.at(-1)!.slice(-bounds.lookahead));
}

function joinLines(lines: string[]): string {
  return lines.join('\n').replace(/\r$/, '');
}

export function findFences(text: string): Fence[] {
  const fences: Fence[] = [];
  for (let at = 0; at < text.length;) {
    const fence = fenceAt(text, at);
    if (fence) fences.push(fence);
    at = (fence?.to ?? lineEndAt(text, at)) + 1;
  }
  return fences;
}

const delimiters = /"""|'''|^\s*\/\*|\*\/|<<-?\s?['"]?([A-Z_]{2,20})\b/g;

/** What will end the docstring, block comment or here-document that is open after a line of code, if one is. */
export function openLiteral(open: string | undefined, line: string): string | undefined {
  if (open && /^\w/.test(open)) return line.trim() === open ? undefined : open;
  for (const [mark, word] of line.matchAll(delimiters)) {
    if (mark === open) open = undefined;
    else if (mark !== '*/') open ??= word ?? (mark.endsWith('/*') ? '*/' : mark);
  }
  return open;
}
