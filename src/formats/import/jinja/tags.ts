// Cuts a template into text and tags, and nests its blocks. The parser of expressions knows neither lines, `raw` nor
// includes, and gives up on a whole file at one fault, so it is handed one tag at a time.

import { excerpt } from '../../../core/base/source.ts';
import { lineFinder } from '../../views/line-numbers.ts';

export interface Text {
  kind: 'text';
  text: string;
  line: number;
}

export interface Tag {
  kind: 'output' | 'comment' | 'statement';
  /** A statement's first word. */
  word: string;
  /** What follows that. */
  code: string;
  written: string;
  line: number;
  /** The texts on its two sides, and whether a `-` takes their white space. */
  before: Text;
  after: Text;
  strips: [before: boolean, after: boolean];
}

/** `{% if %}` and each `{% elif %}` or `{% else %}` of it has an arm. */
export interface Block {
  kind: 'block';
  arms: { tag: Tag; body: Part[] }[];
  end?: Tag;
}

export type Part = Text | Tag | Block;

type Fault = (line: number, message: string) => void;

const kinds = { '{': 'output', '#': 'comment', '%': 'statement' } as const;
const blockWords = /^(if|for|raw|verbatim|macro|block|filter|call|with|autoescape|generation)$/;
const deepest = 30;

/** Where the tag that opens at `from` ends. Strings and an object's braces may hold what would close it. */
function endOf(template: string, from: number): number | undefined {
  const marks = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|%\}|\{[{%#]?|\}/g;
  const window = template.slice(from + 2, from + 10_002);
  let depth = 0;
  for (let mark; (mark = marks.exec(window));) {
    const end = from + 2 + mark.index + 2;
    if (mark[0] === '{') depth++;
    else if (mark[0] === '%}') return template[from + 1] === '%' ? end : undefined;
    else if (mark[0] === '}' && !depth--)
      return template[from + 1] === '{' && template[end - 1] === '}' ? end : undefined;
    else if (/^\{./.test(mark[0])) return undefined;
  }
  return undefined;
}

function scan(template: string, fault: Fault): (Text | Tag)[] {
  const lineOf = lineFinder(template);
  const opening = /\{[{%#]/g;
  const rawEnd = /\{%[-+]?\s*end(raw|verbatim)\s*[-+]?%\}/g;
  const lastComment = template.lastIndexOf('#}');
  let before: Text = { kind: 'text', text: '', line: 1 };
  const parts: (Text | Tag)[] = [before];
  let at = 0;
  for (let found; (found = opening.exec(template));) {
    const from = found.index;
    const kind = kinds[found[0][1] as keyof typeof kinds];
    const triple = /^\{\{\{( *[\w.]+ *)\}\}\}/.exec(template.slice(from, from + 100));
    const commentEnd = (): number | undefined =>
      lastComment > from + 1 ? template.indexOf('#}', from + 2) + 2 : undefined;
    const to = triple ? from + triple[0].length : kind === 'comment' ? commentEnd() : endOf(template, from);
    if (!to) {
      fault(lineOf(from), `This \`${found[0]}\` is not closed, so it is kept as text.`);
      continue;
    }
    const written = template.slice(from, to);
    const inner = (triple?.[1] ?? written.slice(2, -2).replace(/^[-+]|[-+]$/g, '')).trim();
    const word = (kind === 'statement' && /^\w+/.exec(inner)?.[0]) || '';
    const after: Text = { kind: 'text', text: '', line: lineOf(to) };
    before.text = template.slice(at, from);
    const strips: Tag['strips'] = [written[2] === '-', written.at(-3) === '-'];
    parts.push(
      { kind, word, code: inner.slice(word.length).trim(), written, line: lineOf(from), before, after, strips },
      after,
    );
    before = after;
    opening.lastIndex = rawEnd.lastIndex = at = to;
    if (word === 'raw' || word === 'verbatim') opening.lastIndex = rawEnd.exec(template)?.index ?? template.length;
  }
  before.text = template.slice(at);
  return parts;
}

/** `groups` gets the tags of each block, and each other tag that sends nothing. */
function nest(parts: readonly (Text | Tag)[], groups: Tag[][], fault: Fault): Part[] {
  const top: Part[] = [];
  const open: Block[] = [];
  const body = (): Part[] => open.at(-1)?.arms.at(-1)!.body ?? top;
  const close = (end?: Tag): void => {
    const block = Object.assign(open.pop()!, { end });
    const tags = block.arms.map(({ tag }) => tag);
    groups.push(end ? [...tags, end] : tags);
    if (!end)
      fault(tags[0]!.line, `No \`{% end${tags[0]!.word} %}\` closes this block, so it goes on as far as it can.`);
  };
  for (const part of parts) {
    if (part.kind !== 'statement') {
      body().push(part);
      if (part.kind === 'comment') groups.push([part]);
      continue;
    }
    const { word, code } = part;
    const arms = open.at(-1)?.arms;
    const closed = open.findLastIndex(({ arms }) => word === `end${arms[0]!.tag.word}`);
    const takesArm =
      arms?.at(-1)!.tag.word !== 'else' && /^(if (elif|elseif|else)|for else)$/.test(`${arms?.[0]!.tag.word} ${word}`);
    if (closed >= 0) {
      while (open.length > closed + 1) close();
      close(part);
    } else if (takesArm) arms!.push({ tag: part, body: [] });
    else if (open.length < deepest && (blockWords.test(word) || (word === 'set' && !/^[^|]*=/.test(code)))) {
      const block: Block = { kind: 'block', arms: [{ tag: part, body: [] }] };
      body().push(block);
      open.push(block);
    } else {
      body().push(part);
      if (/^(set|extends|import|from)$/.test(word)) groups.push([part]);
    }
  }
  while (open.length) close();
  return top;
}

const withoutIndent = (text: string): string => {
  const start = text.lastIndexOf('\n') + 1;
  return text.slice(start).trim() ? text : text.slice(0, start);
};

/**
 * A block whose tags all have lines to themselves takes those lines along, as a directive does. Jinja would leave
 * blank lines there, or join the lines around a `-`. No words are run together that it keeps apart.
 */
function trimWhiteSpace(parts: readonly (Text | Tag)[], groups: readonly Tag[][]): void {
  const [first, last] = [parts[0], parts.at(-1)];
  const isAlone = ({ before, after, strips }: Tag): boolean => {
    const lead = withoutIndent(before.text);
    const endsLine = /^[ \t]*\n/.test(after.text) || (after === last && !after.text.trim());
    return (lead.endsWith('\n') || (before === first && !lead)) && endsLine && !(strips[0] && strips[1]);
  };
  const lone = new Set(groups.filter((tags) => tags.every(isAlone)).flat());
  let previous: Tag | undefined;
  for (const tag of parts) {
    if (tag.kind === 'text') continue;
    const { before, after, strips } = tag;
    const { length } = after.text.split('\n');
    if (lone.has(tag)) {
      before.text = withoutIndent(before.text) || (previous && !lone.has(previous) ? '\n' : '');
      after.text = after.text.replace(/^[ \t]*\n?/, '');
    } else {
      if (strips[0]) before.text = before.text.trimEnd();
      if (strips[1]) after.text = after.text.trimStart();
    }
    after.line += length - after.text.split('\n').length;
    previous = tag;
  }
}

export function readTags(template: string, fault: Fault): Part[] {
  const parts = scan(template, fault);
  const groups: Tag[][] = [];
  const nested = nest(parts, groups, fault);
  trimWhiteSpace(parts, groups);
  return nested;
}

export const shown = ({ written }: Tag): string => `\`${excerpt(written.replace(/\s+/g, ' '))}\``;
