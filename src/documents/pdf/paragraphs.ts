import { commonest, extentOf, leader } from './fragments.ts';
import { marker, type Line } from './lines.ts';
import { joinLines } from './words.ts';

export interface Paragraph {
  kind: 'prose' | 'code' | 'table' | 'heading' | 'aside';
  text: string;
  size: number;
  /** It follows the one before with no space between, as in a list or an address. */
  isTight?: boolean;
}

/** What is usual in a document, for its headings and its paragraphs' gaps to stand out from. */
export interface Habits {
  size: number;
  /** From one baseline to the next, in ems. */
  leading: number;
}

export function leadingOf(regions: readonly Line[][]): number {
  const steps = regions.flatMap((lines) =>
    lines.slice(1).flatMap((line, index): [number, number][] => {
      const { y, text } = lines[index]!;
      const step = Math.round((20 * (line.y - y)) / line.size) / 20;
      return step > 0.8 && step < 2.6 && !endsSentence(text) ? [[step, text.length]] : [];
    }),
  );
  return commonest(steps) ?? 1.2;
}

export function endsSentence(text: string): boolean {
  return /[.!?:。！？]["'”’)»]*(?:[⁰¹²³⁴-⁹]+|\[\^\w+\])?$/.test(text.slice(-12));
}

export function paragraphsOf(given: readonly Line[], habits: Habits): Paragraph[] {
  const lines = withHyphensRestored(given);
  const region = extentOf(lines);
  const groups: { lines: Line[]; isTight: boolean }[] = [];
  for (const line of lines) {
    const group = groups.at(-1)?.lines;
    const seam = group ? seamAt(group, line, region.right, habits) : 'apart';
    if (seam === 'none') group!.push(line);
    else groups.push({ lines: [line], isTight: seam === 'tight' });
  }
  return groups.map(({ lines, isTight }): Paragraph => {
    const { size, isTable } = lines[0]!;
    if (isTable) return { kind: 'table', text: lines[0]!.text, size };
    if (lines.every(({ isCode }) => isCode) && !isLarge(lines[0]!, habits))
      return { kind: 'code', text: asCode(lines, region.left), size, isTight };
    const text = joinLines(lines.map((line) => line.text.trim())).replace(/ {2,}/g, ' ');
    const isHeading = isLarge(lines[0]!, habits) && text.length < 200 && /\p{L}/u.test(text) && !/[,;]$/.test(text);
    if (isHeading) return { kind: 'heading', text, size };
    return { kind: 'prose', text: text.replace(/^[•◦▪▫■●○‣⁃∙] ?/, '- '), size, isTight };
  });
}

/** pdf.js drops a hyphen that its font calls soft. In justified text, the line then falls short by just that much. */
function withHyphensRestored(lines: readonly Line[]): readonly Line[] {
  const margin = commonest(lines.map(({ right }) => [Math.round(right * 2) / 2, 1])) ?? 0;
  const shortOf = ({ right, size }: Line): number => (margin - right) / size;
  const full = lines.filter((line) => shortOf(line) < 3);
  const lacksOne = (line: Line): boolean => Math.abs(shortOf(line) - 0.335) < 0.045 && /\p{L}$/u.test(line.text);
  const flush = full.filter((line) => Math.abs(shortOf(line)) < 0.05).length;
  const isJustified = flush > 2 && flush + full.filter(lacksOne).length > 0.8 * full.length;
  if (!isJustified) return lines;
  return lines.map((line, index) =>
    lacksOne(line) && /^\p{Ll}/u.test(lines[index + 1]?.text ?? '') ? { ...line, text: `${line.text}-` } : line,
  );
}

function isLarge({ size }: Line, habits: Habits): boolean {
  return size > 1.12 * habits.size;
}

/** What stands between the lines of a paragraph so far and the next line. */
function seamAt(group: readonly Line[], line: Line, margin: number, habits: Habits): 'none' | 'tight' | 'apart' {
  const last = group.at(-1)!;
  const { size } = line;
  const step = (line.y - last.y) / size;
  if (last.isTable || line.isTable || Math.abs(last.size - size) > 0.11 * size) return 'apart';
  if (step < 0 || step > Math.max(habits.leading, 1.15) + (isLarge(line, habits) ? 0.4 : 0.22)) return 'apart';
  if (last.text.includes(leader) || line.text.includes(leader)) return 'tight';
  if ((last.isCode && line.isCode) || isLarge(line, habits)) return 'none';
  if (/\p{L}[-‐]$/u.test(last.text)) return 'none';
  const isEnded = endsSentence(last.text);
  const opensItem = marker.test(group[0]!.text);
  if (marker.test(line.text) && (isEnded || opensItem || !/^[\d(–—[-]/.test(line.text))) return 'tight';
  const indent = (line.left - last.left) / size;
  if (isEnded && indent > 0.7 && !(opensItem && group.length === 1)) return 'apart';
  // A line was ended on purpose if the next word would have fitted on it.
  const word = /^\S{1,20}/.exec(line.text)?.[0].length ?? 0;
  const needed = ((word + 3) * (line.right - line.left)) / line.text.length;
  return last.right + needed < margin && (isEnded || !/^\p{Ll}/u.test(line.text)) ? 'tight' : 'none';
}

function asCode(lines: readonly Line[], margin: number): string {
  const indentOf = ({ left, size }: Line): number => Math.min(Math.round((left - margin) / (0.6 * size)), 80);
  return lines.map((line) => ' '.repeat(indentOf(line)) + line.text).join('\n');
}
