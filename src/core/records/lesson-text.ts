import { fenced } from '../text/markdown-lines.ts';

/** The parts of `LESSON.md`. All but the title are Markdown. */
export interface LessonText {
  title: string;
  task: string;
  hints: string[];
  /** What is shown once every check passes. */
  afterwards: string;
}

export const untitled = 'Untitled lesson';

const heading = /^(#{1,3})\s+(.*)/;
const marker = /^(?:[-*+]|\d{1,3}[.)])\s+/;

interface Line {
  text: string;
  isCode: boolean;
}

function linesOf(text: string): Line[] {
  const lines = text.split('\n');
  return fenced(lines).map((isCode, index) => ({ text: lines[index]!, isCode }));
}

const joined = (lines: readonly Line[]): string =>
  lines
    .map(({ text }) => text)
    .join('\n')
    .trim();

/** Each item of a list is a hint. With no list, each paragraph is. */
function hintsIn(lines: readonly Line[]): string[] {
  const isItem = ({ text, isCode }: Line): boolean => !isCode && marker.test(text);
  const isList = lines.some(isItem);
  const hints: Line[][] = [[]];
  let indent = 0;
  for (const line of lines) {
    if (isList ? isItem(line) : !line.isCode && !line.text.trim()) hints.push([]);
    if (isItem(line)) indent = marker.exec(line.text)![0].length;
    const cut = isItem(line) ? indent : Math.min(indent, line.text.length - line.text.trimStart().length);
    hints.at(-1)!.push({ ...line, text: line.text.slice(cut) });
  }
  return hints.map(joined).filter(Boolean);
}

/** `# Title`, the task, and then `## Hints` and `## Afterwards`. Any other section is a part of the task. */
export function readLessonText(text: string): LessonText {
  const parts = { task: [] as Line[], hints: [] as Line[], afterwards: [] as Line[] };
  let title: string | undefined;
  let part = parts.task;
  for (const line of linesOf(text)) {
    const [, level, words = ''] = (!line.isCode && heading.exec(line.text)) || [];
    if (/^hints?:?$/i.test(words.trim())) part = parts.hints;
    else if (/^afterwards?:?$/i.test(words.trim())) part = parts.afterwards;
    else if (level && title === undefined && !joined(parts.task)) title = words.trim();
    else (part = level && level.length < 3 ? parts.task : part).push(line);
  }
  return {
    title: title || untitled,
    task: joined(parts.task),
    hints: hintsIn(parts.hints),
    afterwards: joined(parts.afterwards),
  };
}
