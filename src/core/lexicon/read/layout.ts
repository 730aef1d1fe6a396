import type { Range } from '../../base/diagnostic.ts';
import { normalizeSource } from '../../base/source.ts';
import type { Section, Term } from '../lexicon.ts';
import { splitAliases } from './aliases.ts';
import { findEntries, nameIn, type Body, type Entry } from './entries.ts';
import { splitLines } from './lines.ts';
import { plain } from './markup.ts';
import { addNotes } from './notes.ts';
import { outline, type Block } from './outline.ts';
import { readParagraphs } from './paragraphs.ts';
import { cellText, takeTables } from './tables.ts';

/** A section, and how it is written. `entries` are in step with its terms. */
export interface SectionLayout {
  section: Section;
  blocks: Body[];
  entries: Entry[];
}

export interface Layout {
  source: string;
  /** They cover the file. The first has no domain, and may be empty. */
  sections: SectionLayout[];
  /** The marks of a code fence that is never closed. */
  fence: string;
}

export function readLayout(markdown: string): Layout {
  const source = normalizeSource(markdown);
  const { lines, fence } = splitLines(source);
  const visible = lines.map(({ text }) => text).join('\n');
  const parts = outline(visible, lines);
  const sections = parts.map(({ domain, blocks: unread }) => {
    const blocks = unread.map((block) => {
      const { tables, rest } = takeTables(block.lines);
      return Object.assign(block, { tables, paragraphs: readParagraphs(rest) });
    });
    const entries = findEntries(visible, blocks, !!domain || parts.length === 1);
    const section: Section = {
      ...(domain && { domain }),
      line: blocks[0]!.line,
      from: blocks[0]!.from,
      to: blocks.at(-1)!.to,
      signals: { dependencies: [], keywords: [], extensions: [] },
      terms: entries.map((entry) => termOf(visible, entry)),
      relationships: [],
      ambiguities: [],
      dialogue: [],
    };
    for (const block of blocks) addNotes(section, block);
    return { section, blocks, entries };
  });
  return { source, sections, fence };
}

export function hasContent({ domain, terms, relationships, ambiguities, dialogue }: Section): boolean {
  return !!domain || [terms, relationships, ambiguities, dialogue].some(({ length }) => length);
}

export function groupOf({ shape, block }: Entry): Block | undefined {
  const group = shape === 'heading' ? block.parent : block;
  return group?.isTop ? undefined : group;
}

function termOf(visible: string, entry: Entry): Term {
  const [name, definition, aliases] = textsOf(visible, entry);
  const listed = splitAliases(aliases);
  const advice = listed.flatMap(({ text, isAdvice }) => (isAdvice ? text : [])).join(' ');
  const group = groupOf(entry)?.title;
  return {
    term: plain(name, true),
    definition: plain(definition),
    aliases: listed.flatMap(({ text, isAdvice }) => (isAdvice ? [] : text)),
    ...(advice && { advice }),
    ...(group && { group }),
    line: entry.line,
    from: entry.from,
    to: entry.to,
  };
}

function textsOf(visible: string, entry: Entry): [name: string, definition: string, aliases: string] {
  const slice = (range: Range | undefined, text = visible): string => (range ? text.slice(range.from, range.to) : '');
  if (entry.shape !== 'row') {
    return [slice(entry.name), slice(entry.definition).replace(/^> ?/gm, ''), slice(entry.avoid?.value)];
  }
  const { term, definition, aliases } = entry.table.columns!;
  const name = cellText(entry.row, term);
  return [slice(nameIn(name), name), cellText(entry.row, definition), cellText(entry.row, aliases)];
}
