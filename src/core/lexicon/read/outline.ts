import type { Range } from '../../base/diagnostic.ts';
import { headingIn } from '../../text/markdown-lines.ts';
import { within, type Line } from './lines.ts';
import { bullet, plain, withoutComment } from './markup.ts';

/** What stands under a heading, where that is not terms. */
export type Topic = 'signals' | 'ambiguities' | 'dialogue' | 'relationships' | 'other';

/** A heading, and the lines up to the next one. What comes before the first heading is a block of level 0. */
export interface Block extends Range {
  level: number;
  title: string;
  /** The title as it is written. */
  name: Range;
  /** The end of the heading's own lines. */
  headingTo: number;
  line: number;
  lines: Line[];
  parent?: Block;
  topic?: Topic;
  /** Its title names no group: it is the file's or a domain's. */
  isTop?: boolean;
}

export interface Part {
  domain?: string;
  blocks: Block[];
}

const topics: [Topic, RegExp][] = [
  ['signals', /^applies when/i],
  ['ambiguities', /ambig[uü]\S{0,4}(ies|és|des)|(flagged|ambiguous) (terms|words|ambig)|mehrdeutig|歧义|曖昧/i],
  ['dialogue', /(example|sample) (dialog|conversation)|^dialogues?$|di[aá]logo de|beispieldialog|示例对话|[会対]話例/i],
  ['relationships', /^([\d.]+ )?(\w+ )?relationships\b|^(relations|relaciones|beziehungen|关系|関係)( ?[(（]|$)/i],
  [
    'other',
    /^(change ?log|(revision )?history|open questions|references|how to \w.*|(naming )?(rules|conventions)|invariants|(table of )?contents|maintainers)$/i,
  ],
];

export function topicOf(title: string): Topic | undefined {
  return topics.find(([, pattern]) => pattern.test(title))?.[0];
}

/** A file's blocks, divided among its domains and the stretches outside them. The first part is never a domain. */
export function outline(source: string, lines: readonly Line[]): Part[] {
  const blocks = readBlocks(source, lines);
  const [, first] = blocks;
  if (first?.level === 1 && !blocks.some((other) => other.level === 1 && other !== first)) first.isTop = true;

  const parts: Part[] = [{ blocks: [] }];
  let above: Block | undefined;
  /** The domain's groups have headings as high as its own. */
  let flat = false;
  for (const block of blocks) {
    const { domain: current, blocks: members } = parts.at(-1)!;
    const written = plain(withoutComment(source.slice(block.name.from, block.name.to)), true);
    const domain = /^domain ?[:：] ?(.+)/i.exec(written)?.[1];
    const topic = /^term ?:/i.test(written) ? undefined : topicOf(written);
    const head = members[0]!;
    if (current && block.level === head.level && members.length === 1) {
      flat = !head.lines.some(({ text }) => /\||^\*\*(?!applies)/i.test(text));
    }
    const stays = flat || (topic && topic !== 'other');
    if (domain || (current && block.level < head.level + (stays ? 0 : 1))) {
      parts.push({ ...(domain && { domain }), blocks: [] });
      above = undefined;
      flat = false;
    }
    while (above && above.level >= block.level) above = above.parent;
    block.parent = above;
    if (domain) block.isTop = true;
    else block.topic = topic ?? (above?.topic === 'signals' ? undefined : above?.topic);
    parts.at(-1)!.blocks.push((above = block));
  }
  return parts;
}

function readBlocks(source: string, lines: readonly Line[]): Block[] {
  const start = { from: 0, to: 0 };
  const blocks: Block[] = [
    { ...start, level: 0, title: '', name: start, headingTo: 0, line: 1, lines: [], isTop: true },
  ];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const { text, from } = line;
    const marks = headingIn(text);
    const underline = !marks && /^(?:(=+)|--+)\s*$/.exec(lines[index + 1]?.text ?? '');
    const underlined =
      underline &&
      /^[^\s*_>-]/.test(text) &&
      !/[^\\]\.$/.test(text) &&
      !bullet.test(text) &&
      !lines[index - 1]?.text.trim();
    if (!marks && !underlined) {
      blocks.at(-1)!.lines.push(line);
      continue;
    }
    const name = within(line, marks?.from, marks?.to);
    const title = plain(source.slice(name.from, name.to), true);
    const level = underlined ? (underline[1] ? 1 : 2) : marks!.level;
    if (underlined) index++;
    blocks.at(-1)!.to = from;
    blocks.push({ from, to: from, level, title, name, headingTo: lines[index]!.to, line: line.line, lines: [] });
  }
  blocks.at(-1)!.to = source.length;
  return blocks;
}
