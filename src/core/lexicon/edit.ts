import type { Edit } from '../base/diagnostic.ts';
import { insertAt } from '../base/reporter.ts';
import type { Term, Wording } from './lexicon.ts';
import { holdsTerms, type Entry, type ProseEntry } from './read/entries.ts';
import { groupOf, readLayout, type Layout, type SectionLayout } from './read/layout.ts';
import { bullet } from './read/markup.ts';
import { keyOf } from './words.ts';
import { heading, insertParagraphs } from './write/place.ts';
import { backOverSpace, ProseWriter } from './write/prose.ts';
import { addRow, newTable, updateRow } from './write/rows.ts';
import { writeName } from './write/text.ts';

// The edits that each function gives are in order, do not overlap, and are all against the normalised text.

/** Enough neighbours to learn a file's habits from. */
const modelCount = 30;

/** Gives no edits if the term is no longer in the file. An empty name is no change. */
export function updateTerm(markdown: string, term: Term, wanted: Partial<Wording>): Edit[] {
  const layout = readLayout(markdown);
  const found = locate(layout, term);
  if (!found) return [];
  const { entry, current } = found;
  const change: Partial<Wording> = {
    ...(wanted.term?.trim() && wanted.term !== current.term && { term: wanted.term }),
    ...(wanted.definition !== current.definition && { definition: wanted.definition }),
    ...(JSON.stringify(wanted.aliases) !== JSON.stringify(current.aliases) && { aliases: wanted.aliases }),
  };
  if (Object.values(change).every((value) => value === undefined)) return [];
  const edits =
    entry.shape === 'row'
      ? updateRow(layout.source, entry.table, entry.row, change)
      : writerFor(layout, entry).update(entry, change);
  return inOrder(edits);
}

export function removeTerm(markdown: string, term: Term): Edit[] {
  const layout = readLayout(markdown);
  const entry = locate(layout, term)?.entry;
  if (!entry) return [];
  const { source } = layout;
  // Of the gaps above and below, the wider stays.
  const before = backOverSpace(source, entry.from);
  const above = before && source.indexOf('\n', before);
  const below = entry.to + /^(?:[ \t]*\n)*/.exec(source.slice(entry.to, entry.to + 1000))![0].length;
  const takesAbove = before && (below === source.length || entry.from - above <= below - entry.to);
  return [takesAbove ? { from: above, to: entry.to, insert: '' } : { from: entry.from, to: below, insert: '' }];
}

/** Adds a term after the last of its group or section, and makes the domain or the group if there is none. */
export function addTerm(markdown: string, wording: Wording, where: { domain?: string; group?: string } = {}): Edit[] {
  if (!wording.term.trim()) return [];
  const layout = readLayout(markdown);
  const { source, sections, fence } = layout;
  const candidates = sections.filter(({ section }) => keyOf(section.domain ?? '') === keyOf(where.domain ?? ''));
  const target = candidates.findLast(({ entries }) => entries.length) ?? candidates[0];
  const group = where.group?.trim() ? where.group : undefined;
  const append = (offset: number, ...paragraphs: (string | undefined)[]): Edit[] => {
    const edit = insertParagraphs(source, offset, paragraphs.filter(Boolean).join('\n\n'));
    return [fence && offset === source.length ? { ...edit, insert: `\n${fence}${edit.insert}` } : edit];
  };
  if (!target) {
    const level = sections.find(({ section }) => section.domain)?.blocks[0]!.level ?? 2;
    return append(
      source.length,
      heading(level, `Domain: ${writeName(where.domain!)}`),
      group && heading(level + 1, writeName(group)),
      newTable(wording),
    );
  }

  const isWanted = (title = ''): boolean => !group || keyOf(title) === keyOf(group);
  const neighbour = target.entries.findLast((entry) => isWanted(groupOf(entry)?.title));
  if (neighbour) return inOrder(addAfter(layout, neighbour, wording));

  const blocks = target.blocks.filter(({ title }) => isWanted(title));
  const emptyTable = blocks.flatMap((block) => block.tables.filter((table) => holdsTerms(block, table))).at(-1);
  if (emptyTable) return inOrder(addRow(source, emptyTable, wording));

  const last = target.entries.at(-1);
  const text = !last || last.shape === 'row' ? newTable(wording) : writerFor(layout, last).create(last, wording);
  const existing = blocks.findLast(({ topic }) => !topic);
  if (existing) return append(existing.to, text);
  return append(
    last?.block.to ?? target.blocks.findLast(({ topic }) => !topic)!.to,
    heading(groupLevel(target), writeName(group!)),
    text,
  );
}

function groupLevel({ blocks, entries }: SectionLayout): number {
  const last = entries.at(-1);
  const least = Math.max(2, blocks[0]!.level + 1);
  return (
    (last && groupOf(last)?.level) ??
    (last?.shape === 'heading' ? Math.max(blocks[0]!.level + 1, last.block.level - 1) : least)
  );
}

function addAfter(layout: Layout, neighbour: Entry, wording: Wording): Edit[] {
  const { source } = layout;
  if (neighbour.shape === 'row') return addRow(source, neighbour.table, wording);
  const text = writerFor(layout, neighbour).create(neighbour, wording);
  const above = source.slice(backOverSpace(source, neighbour.from), neighbour.from);
  const isFirst = neighbour.block.paragraphs[0]?.from === neighbour.from;
  const isTight = neighbour.shape === 'bold' && (isFirst ? bullet.test(text) : !above.includes('\n\n'));
  return [insertAt(neighbour.to, (isTight ? '\n' : '\n\n') + text)];
}

/** A term is known by its place, or else by its name if the text has shifted since it was read. */
function locate({ sections }: Layout, { term, from, group }: Term): { entry: Entry; current: Term } | undefined {
  const named = sections.flatMap(({ section, entries }) =>
    section.terms.flatMap((current, index) => (current.term === term ? { entry: entries[index]!, current } : [])),
  );
  const moved = named.filter(({ current }) => current.group === group);
  return named.find(({ current }) => current.from === from) ?? (moved.length === 1 ? moved[0] : undefined);
}

function writerFor({ source, sections }: Layout, entry: ProseEntry): ProseWriter {
  const alike = sections
    .flatMap(({ entries }) => entries)
    .filter((other): other is ProseEntry => other.shape === entry.shape);
  const distance = ({ from }: Entry): number => Math.abs(from - entry.from);
  return new ProseWriter(source, alike.sort((a, b) => distance(a) - distance(b)).slice(0, modelCount));
}

/** Edits that touch become one, so that the order of applying them cannot matter. */
function inOrder(edits: Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits.sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && last.to >= edit.from)
      Object.assign(last, { to: Math.max(last.to, edit.to), insert: last.insert + edit.insert });
    else joined.push(edit);
  }
  return joined;
}
