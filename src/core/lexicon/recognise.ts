import type { Entry } from './read/entries.ts';
import { readLayout } from './read/layout.ts';

const glossaryTitle = /glossar|lexicon|vocabulary|terminology|ubiquitous language|术语|用語/i;
/** A directive of ours, or the way that a prompt addresses a model. */
const promptLine = /^(?:@[a-z_]+ |(?:you are|act as|your task)\b)/im;

/** The parts that a prompt, a ticket or a letter is set out in. */
const partLabel =
  /^(role|persona|task|goal|objective|instructions?|input|output|(output )?format|tone|style|audience|constraints?|context|question|answer|[QA]|step \d+|user|assistant|system|title|subject|summary|name|from|to|date)$/i;

/** Nothing but `**Term**: definition` lines. */
function isListOfDefinitions(source: string, entries: readonly Entry[]): boolean {
  const terms = entries.filter(
    (entry) =>
      entry.shape === 'bold' &&
      entry.definition.to > entry.definition.from &&
      !partLabel.test(source.slice(entry.name.from, entry.name.to).replace(/:$/, '')),
  );
  const size = (text: string): number => text.replace(/\s/g, '').length;
  const covered = terms.reduce((sum, { from, to }) => sum + size(source.slice(from, to)), 0);
  return terms.length > 1 && covered === size(source) && !source.includes('{{');
}

/** Whether a text is a glossary as a whole. A prompt or a README that merely has one in it is not. */
export function looksLikeGlossary(text: string): boolean {
  const { source, sections } = readLayout(text);
  const blocks = sections.flatMap((section) => section.blocks);
  const entries = sections.flatMap((section) => section.entries);
  if (!entries.length || promptLine.test(source.slice(0, entries[0]!.from))) return false;

  const certain = entries.filter((entry) => (entry.shape === 'row' ? entry.table.columns!.certain : entry.avoid));
  const withAliases = sections.flatMap(({ section }) => section.terms).filter(({ aliases }) => aliases.length);
  const hasSignals = sections.some(({ section }) => section.domain && Object.values(section.signals).flat().length);
  if (hasSignals || (glossaryTitle.test(blocks[1]?.title ?? '') && entries.length + certain.length > 1)) return true;

  if (isListOfDefinitions(source, entries)) return true;

  // Rules for code also have lines that start with "Avoid:", but there they are few or hold sentences.
  const mostly =
    certain.filter(({ shape }) => shape === 'row').length * 2 > entries.length ||
    (withAliases.length > 1 && withAliases.length * 3 >= entries.length);
  const notes = blocks.filter(({ topic }) => topic && topic !== 'other');
  const covered = [...entries, ...notes].reduce((sum, { from, to }) => sum + to - from, 0);
  const headers = blocks
    .flatMap(({ tables }) => tables)
    .reduce((sum, { header, rule }) => sum + rule.to - header.from, 0);
  return mostly && covered * 2 >= source.length - headers;
}
