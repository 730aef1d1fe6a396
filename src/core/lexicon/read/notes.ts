import type { Note, Section, Signals } from '../lexicon.ts';
import { listedWords, quotation } from './aliases.ts';
import { holdsTerms, type Body } from './entries.ts';
import type { Line } from './lines.ts';
import { bold, bullet, plain, withoutComment } from './markup.ts';
import type { Topic } from './outline.ts';
import { cellText } from './tables.ts';

const signalLabels: [keyof Signals, RegExp][] = [
  ['keywords', /mention|keyword/i],
  ['dependencies', /\bdep|package|librar|import/i],
  ['extensions', /extension|file/i],
  ['keywords', /readme/i],
];
const quotations = new RegExp(quotation, 'g');
const boldStart = new RegExp(`^${bold}`);
/** Quoted words with only commas and conjunctions between them, or a bold word with nothing. */
const quotedRun = new RegExp(
  `(?:(?:${quotation})(?:[\\s,，、/*_]|\\(\\d+\\)|and|or|vs\\.?|versus|[和与]){0,12}){1,20}`,
);

/** Adds to a section the signals and notes of one of its blocks. */
export function addNotes(section: Section, block: Body): void {
  const add = (topic: Topic | undefined, { text, line }: Note, words?: string[]): void => {
    if (topic === 'signals') addSignal(section.signals, text);
    else if (!topic || topic === 'other' || !plain(text)) return;
    else if (topic !== 'ambiguities') section[topic].push({ text: plain(text), line });
    else section.ambiguities.push({ text: plain(text), line, words: words ?? flaggedWords(text) });
  };
  const { topic, paragraphs, tables, parent, title } = block;
  // Under "Flagged ambiguities", each word may have a heading of its own.
  if (topic === 'ambiguities' && parent?.topic === topic) {
    const text = paragraphs.flatMap(({ lines }) => lines.map(({ text }) => text)).join(' ');
    return add(topic, { text: `${title}: ${text}`, line: block.line });
  }

  const prose = paragraphs.flatMap(({ kind, lines }) => (kind === 'break' ? [] : lines));
  for (const note of topic ? notesIn([...new Set(prose)], topic) : []) add(topic, note);
  for (const { topic: labelled, lines, leadTo, from } of topic ? [] : paragraphs) {
    if (!labelled) continue;
    const [first, ...rest] = lines;
    for (const note of notesIn([{ ...first!, text: first!.text.slice(leadTo - from) }, ...rest], labelled))
      add(labelled, note);
  }
  for (const row of topic ? tables.flatMap((table) => (holdsTerms(block, table) ? [] : table.rows)) : []) {
    const cells = row.cells.map((_, column) => cellText(row, column));
    add(topic, { text: cells.join(topic === 'signals' ? ': ' : ' — '), line: row.line }, listedWords(cells[0] ?? ''));
  }
}

/** A note is a list item, a paragraph or a speaker's turn, with the lines that it is wrapped over. */
function notesIn(lines: readonly Line[], topic: Topic): Note[] {
  const notes: Note[] = [];
  let open = -1;
  for (const { text: written, line } of lines) {
    const unquoted = written.replace(/^[\s>]*>/, '');
    const text = (topic === 'signals' ? withoutComment(unquoted) : unquoted).replace(bullet, '').trim();
    if (!text) continue;
    const isItem = bullet.test(unquoted) && !(topic === 'ambiguities' && /^\s\s/.test(unquoted));
    const isTurn = topic === 'dialogue' && /^[*_]{0,2}[\p{L}\d ]{1,30}[*_]{0,2}[:：]/u.test(text);
    if (line === open && !isItem && !isTurn) notes.at(-1)!.text += ` ${text}`;
    else notes.push({ text, line });
    open = line + 1;
  }
  return notes;
}

function addSignal(signals: Signals, text: string): void {
  const colon = text.search(/[:：`"“]/);
  const label = text.slice(0, Math.max(0, colon));
  const kind = /override|explicit/i.test(label)
    ? undefined
    : signalLabels.find(([, pattern]) => pattern.test(label))?.[0];
  const values = text.slice(colon).replace(/^[:：](?:[*_]{1,2}(?=\s))?/, '');
  if (kind) for (const word of listedWords(values.replaceAll(' or ', ', '))) signals[kind].push(word);
}

/** The words that a note opens with: those in quotes, or else in bold or before a colon, or else its first quoted ones. */
function flaggedWords(text: string): string[] {
  const run = quotedRun.exec(text);
  const lead = boldStart.exec(text)?.[2] ?? /^([^:："“`]{1,40})[:：]/.exec(text)?.[1];
  const words =
    lead && !(run && run.index <= lead.length + 2)
      ? listedWords(
          lead.replace(/\s(?:vs\.?|versus|and|or)\s/g, ', ').replace(/[:：]$| (?:is|was|means?|meant) .*/, ''),
        )
      : (run?.[0].match(quotations) ?? []).map((word) => plain(word.slice(1, -1), true).replace(/[,.]$/, ''));
  return [...new Set(words)].filter((word) => word && word.split(' ').length <= 5);
}
