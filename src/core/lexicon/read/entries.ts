import type { Range } from '../../base/diagnostic.ts';
import { bold, bullet } from './markup.ts';
import type { Block } from './outline.ts';
import type { Paragraph } from './paragraphs.ts';
import { cellText, type Row, type Table } from './tables.ts';

/** A block with its lines read. */
export interface Body extends Block {
  tables: Table[];
  paragraphs: Paragraph[];
}

interface Placed extends Range {
  line: number;
  block: Body;
}

export interface RowEntry extends Placed {
  shape: 'row';
  table: Table;
  row: Row;
}

export interface ProseEntry extends Placed {
  shape: 'bold' | 'heading';
  name: Range;
  /** The end of what leads up to the definition. */
  leadTo: number;
  definition: Range;
  avoid?: Paragraph;
}

/** Where a term is written, and in what shape. */
export type Entry = RowEntry | ProseEntry;

/** Labels that may also be terms. They are terms only if they are written like the others, or have aliases. */
export const commonLabel =
  /^(notes?|examples?|warning|important|tip|status|version|date|owner|purpose|scope|context|usage|source|type|rules?|related|code|why|description|meaning)$/i;
/** Headings that are about the glossary, and no part of it. */
export const commonHeading =
  /^(terms|definitions|overview|introduction|about|purpose|notes)$|glossary|lexicon|vocabulary|(^|ubiquitous )language$/i;
export const termPrefix = /^(?:term\s*[:：]\s*|\d+(?:\.\d+)*[.)]\s+|\d+(?:\.\d+)+\s+)/i;

const firstBold = new RegExp(`^${bold}`);

/** Where in a cell or a heading the name stands: in the bold span that it starts with, or else in all of it. */
export function nameIn(written: string): Range {
  const inner = firstBold.exec(written)?.[2];
  return inner ? { from: 2, to: 2 + inner.length } : { from: 0, to: written.length };
}

/** The entries of one section, in order. `bareHeadings` says whether headings with only prose may be terms. */
export function findEntries(source: string, blocks: readonly Body[], bareHeadings: boolean): Entry[] {
  const isLabel = ({ name }: Paragraph): boolean => commonLabel.test(source.slice(name.from, name.to));
  const isName = (paragraph: Paragraph): boolean => paragraph.kind === 'name' && !isLabel(paragraph);
  const stylesIn = (some: readonly Body[]): Set<string> =>
    new Set(
      some.flatMap(({ topic, paragraphs }) => (topic ? [] : paragraphs.filter(isName).map(({ style }) => style))),
    );
  const allStyles = stylesIn(blocks);
  const headed = new Set(blocks.filter((block) => definesTitle(source, block, isName, allStyles)));
  const others = blocks.filter((block) => !headed.has(block));
  const styles = stylesIn(others);

  const holdsNames = new Set(others.filter(({ paragraphs }) => paragraphs.some(isName)));

  // Beside tables of terms, a numbered list is a list of steps.
  const hasTables = blocks.some(({ tables }) => tables.some(({ columns }) => columns));
  const isStep = ({ lines }: Paragraph): boolean => hasTables && /^\s*\d/.test(lines[0]!.text);

  const entries: Entry[] = others.flatMap((block) => [
    ...rowEntries(block),
    ...boldEntries(
      block,
      (paragraph) =>
        !block.topic &&
        !isStep(paragraph) &&
        (!isLabel(paragraph) || (styles.has(paragraph.style) && (!block.isTop || holdsNames.has(block)))),
    ),
  ]);

  // A heading with only prose is a term if those of its level are, or if it is among the deepest of a file with no others.
  const groupLevels = new Set(entries.map(({ block }) => block.level));
  const parents = new Set(blocks.map(({ parent }) => parent));
  const leaves = others.filter(
    (block) =>
      !block.isTop &&
      !block.topic &&
      !parents.has(block) &&
      !groupLevels.has(block.level) &&
      !commonHeading.test(block.title),
  );
  const levels = new Set([...headed].map(({ level }) => level));
  if (bareHeadings && !entries.length && !headed.size && !hasTables) {
    levels.add(
      leaves.reduce((deepest, { level, paragraphs }) => (paragraphs.length ? Math.max(deepest, level) : deepest), 0),
    );
  }
  for (const block of [...headed, ...leaves.filter(({ level }) => levels.has(level))])
    entries.push(headingEntry(source, block));
  return entries.sort((a, b) => a.from - b.from);
}

function definesTitle(
  source: string,
  block: Body,
  isName: (paragraph: Paragraph) => boolean,
  styles: ReadonlySet<string>,
): boolean {
  const { paragraphs, name, level, topic, isTop, tables } = block;
  if (!level || (topic && topic !== 'other')) return false;
  if (/^term\s*[:：]/i.test(source.slice(name.from, name.to))) return true;
  if (isTop || tables.some(({ columns }) => columns?.certain)) return false;
  const at = paragraphs.findIndex(({ kind }) => kind === 'avoid' || kind === 'definition');
  const opensWithTerm = paragraphs[0]?.kind === 'name' && styles.has(paragraphs[0].style);
  return at >= 0 && !opensWithTerm && !paragraphs.slice(0, at).some(isName);
}

/** Under a heading such as "Relationships", only a table that says so holds terms. */
export function holdsTerms({ topic }: Block, { columns }: Table): boolean {
  return !!columns && (!topic || (columns.certain && topic !== 'ambiguities'));
}

function rowEntries(block: Body): RowEntry[] {
  return block.tables
    .filter((table) => holdsTerms(block, table))
    .flatMap((table) =>
      table.rows
        .filter((row) => cellText(row, table.columns!.term))
        .map((row) => ({ shape: 'row' as const, from: row.from, to: row.to, line: row.line, block, table, row })),
    );
}

/** `suffices` says whether a bold name is a term even with no aliases. */
function boldEntries(block: Body, suffices: (paragraph: Paragraph) => boolean): ProseEntry[] {
  if (block.topic && block.topic !== 'other') return [];
  const runs: Paragraph[][] = [];
  for (const [index, paragraph] of block.paragraphs.entries()) {
    const { kind, style } = paragraph;
    const hasAliases = block.paragraphs[index + 1]?.kind === 'avoid' && style === (runs.at(-1)?.[0] ?? paragraph).style;
    if (kind === 'name' && (hasAliases || suffices(paragraph))) runs.push([paragraph]);
    else runs.at(-1)?.push(paragraph);
  }
  return runs.flatMap((run) => {
    const own = run.slice(0, run.findLastIndex((paragraph, index) => belongs(paragraph, run[index - 1])) + 1);
    const { from, line, name, style, lines } = run[0]!;
    // A bold line with nothing under it is a title.
    if (!style && own.length === 1 && lines.length === 1) return [];
    return { shape: 'bold' as const, from, to: own.at(-1)!.to, line, block, name, ...partsOf(own, run[0]!) };
  });
}

/** Prose after a term's last label belongs to the file, not to the term. */
function belongs({ kind, from }: Paragraph, above: Paragraph | undefined): boolean {
  if (!above || kind === 'avoid' || kind === 'definition') return true;
  return (kind === 'label' || kind === 'name') && above.kind !== 'prose' && from === above.to + 1;
}

function headingEntry(source: string, block: Body): ProseEntry {
  const { from, line, paragraphs, headingTo } = block;
  const start = block.name.from + (termPrefix.exec(source.slice(block.name.from, block.name.to))?.[0].length ?? 0);
  const inner = nameIn(source.slice(start, block.name.to));
  const name = { from: start + inner.from, to: start + inner.to };
  // A rule at the end divides this term from the next.
  const to = paragraphs.findLast(({ kind, lines }) => kind !== 'break' || lines[0]!.hidden)?.to ?? headingTo;
  const first = paragraphs.find(({ kind }) => kind !== 'break');
  const labelled = paragraphs.find(({ name }) => /^(description|meaning)$/i.test(source.slice(name.from, name.to)));
  const lead = first?.kind === 'prose' ? first : labelled;
  return { shape: 'heading', from, to, line, block, name, ...partsOf(paragraphs, lead, headingTo) };
}

/** The definition is what a label calls so, or else `lead`, each with the prose that follows it. */
function partsOf(
  paragraphs: readonly Paragraph[],
  lead: Paragraph | undefined,
  headingTo = 0,
): Pick<ProseEntry, 'leadTo' | 'definition' | 'avoid'> {
  const first = paragraphs.find(({ kind }) => kind === 'definition') ?? lead;
  const definition = { from: headingTo, to: headingTo, ...first?.value };
  for (
    let index = first ? paragraphs.indexOf(first) + 1 : -1;
    paragraphs[index]?.kind === 'prose' && !bullet.test(paragraphs[index]!.lines[0]!.text);
    index++
  ) {
    definition.to = paragraphs[index]!.value.to;
  }
  const avoid = paragraphs.findLast(({ kind }) => kind === 'avoid');
  return { leadTo: first && first.kind !== 'prose' ? first.leadTo : headingTo, definition, avoid };
}
