import type { Edit, Range } from '../../base/diagnostic.ts';
import { insertAt, replace } from '../../base/reporter.ts';
import { lineStartAt } from '../../base/source.ts';
import type { Wording } from '../lexicon.ts';
import { commonHeading, commonLabel, termPrefix, type ProseEntry } from '../read/entries.ts';
import { bullet } from '../read/markup.ts';
import { topicOf } from '../read/outline.ts';
import { writeAliases, writeDefinition, writeName } from './text.ts';

/** The offset before the white space that ends at `offset`. */
export function backOverSpace(source: string, offset: number): number {
  while (offset > 0 && /\s/.test(source[offset - 1]!)) offset--;
  return offset;
}

/** Writes terms that are bold names or headings. `models` are entries of the same shape, nearest first. */
export class ProseWriter {
  constructor(
    private readonly source: string,
    private readonly models: readonly ProseEntry[],
  ) {}

  update(entry: ProseEntry, { term, definition, aliases }: Partial<Wording>): Edit[] {
    const edits: Edit[] = [];
    if (term !== undefined) edits.push(replace(entry.name, this.name(entry, term)));
    if (definition !== undefined) edits.push(this.definitionEdit(entry, definition));
    if (aliases) edits.push(this.aliasesEdit(entry, aliases));
    return edits;
  }

  /** A whole entry like `model`, with no newline at its end. */
  create(model: ProseEntry, { term, definition, aliases }: Wording): string {
    const { source } = this;
    const marker = source
      .slice(model.from, model.name.from)
      .replace(/\d+(?=\D*$)/, (number) => `${Number(number) + 1}`);
    const marks = /(?:\*\*|__)$/.exec(marker)?.[0] ?? '';
    const nameLineEnd = model.shape === 'heading' ? model.block.headingTo : model.name.to;
    // Of what follows the model's name, a second name in brackets is its own.
    const lead = source.slice(nameLineEnd, model.leadTo).replace(/ ?[(（].*[)）]| \/ \*\*.*\*\*/, '');
    const closing =
      model.shape === 'heading' ? marks + (/\n[=-]+$/.exec(source.slice(model.name.to, nameLineEnd))?.[0] ?? '') : '';
    const text = writeDefinition(definition);
    const head = marker + this.name(model, term) + closing + withoutOwnText(lead);
    const isBare = model.shape === 'bold' && lead === marks;
    const body = text ? this.gapBeforeDefinition(model) + text : isBare ? ':' : '';
    return head + body + this.avoidLine(model, aliases, this.needsAvoid(model, term));
  }

  private slice({ from, to }: Range): string {
    return this.source.slice(from, to);
  }

  private name({ shape, block, name, from }: ProseEntry, term: string): string {
    // With no mark after it or before it, a name that ends like a sentence would be read as one.
    const isBare = name.from === from || /^[*_]{2}\s*\n/.test(this.source.slice(name.to, name.to + 9));
    const text = isBare ? writeName(term).replace(/(?<!\d\\)[.!?]$/, '\\$&') : writeName(term);
    // A heading that would be read as something else says that it is a term.
    const isMisread = topicOf(term) || commonHeading.test(term) || termPrefix.test(term) || /^domain ?:/i.test(term);
    return shape === 'heading' && isMisread && name.from === block.name.from ? `Term: ${text}` : text;
  }

  private gapBeforeDefinition({ shape, leadTo, block }: ProseEntry): string {
    const afterHeading = (entry: ProseEntry): boolean => entry.leadTo === entry.block.headingTo;
    const isAfterHeading = shape === 'heading' && leadTo === block.headingTo;
    const model = this.models.find(
      (other) => other.definition.to > other.definition.from && afterHeading(other) === isAfterHeading,
    );
    const gap = model && this.source.slice(model.leadTo, model.definition.from);
    return gap !== undefined && !gap.trim() ? gap : isAfterHeading ? '\n\n' : ' ';
  }

  private definitionEdit(entry: ProseEntry, definition: string): Edit {
    const { source } = this;
    const old = this.slice(entry.definition);
    const text = writeDefinition(definition, old);
    if (!old) return insertAt(entry.leadTo, text && this.gapBeforeDefinition(entry) + text);
    if (text) return replace(entry.definition, (/^> ?/.exec(old)?.[0] ?? '') + text);
    // A bold name with neither a colon nor a definition would be no term.
    const isBare = entry.shape === 'bold' && !/[:：—–-]/.test(source.slice(entry.name.to, entry.leadTo));
    return { from: backOverSpace(source, entry.definition.from), to: entry.definition.to, insert: isBare ? ':' : '' };
  }

  private aliasesEdit(entry: ProseEntry, aliases: readonly string[]): Edit {
    const { avoid, definition, leadTo } = entry;
    if (!avoid) return insertAt(Math.max(definition.to, leadTo), this.avoidLine(entry, aliases, false));
    const old = this.slice(avoid.value);
    if (!old) return insertAt(avoid.leadTo, ` ${writeAliases(aliases, '', []) || '—'}`);
    const list = this.indented(writeAliases(aliases, old, this.lists(/^[-*+]\s/.test(old))), avoid.value.from);
    if (list) return replace(avoid.value, list);
    if (entry.shape === 'heading' || this.needsAvoid(entry, this.slice(entry.name)))
      return { from: avoid.leadTo, to: avoid.value.to, insert: ' —' };
    return { from: backOverSpace(this.source, avoid.from), to: avoid.to, insert: '' };
  }

  /** Whether only its line of aliases would show the entry to be a term. */
  private needsAvoid({ shape, block }: ProseEntry, name: string): boolean {
    return !!block.topic || (shape === 'bold' && commonLabel.test(name) && this.models.length < 2);
  }

  private lists(bulleted: boolean): string[] {
    const lists = this.models.flatMap(({ avoid }) => (avoid ? this.slice(avoid.value) : []));
    return lists.filter((list) => /^[-*+]\s/.test(list) === bulleted);
  }

  /** Lines up the bullets of a list with its first, which is at `offset`. */
  private indented(list: string, offset: number): string {
    const indent = /^[ \t]*/.exec(this.source.slice(lineStartAt(this.source, offset), offset))![0];
    return list.replace(/\n[ \t]*(?=[-*+] )/g, `\n${indent}`);
  }

  private avoidLine(entry: ProseEntry, aliases: readonly string[], always: boolean): string {
    const { source } = this;
    const model = this.models.find(({ avoid }) => avoid && avoid.value.to > avoid.value.from)?.avoid;
    const list = writeAliases(aliases, '', model ? this.lists(/^[-*+]\s/.test(this.slice(model.value))) : []);
    if (!list && !always) return '';
    if (model) {
      const label = source.slice(backOverSpace(source, model.from), model.value.from);
      return label + this.indented(list || '—', model.value.from);
    }
    const indent = ' '.repeat(bullet.exec(source.slice(entry.from, entry.name.from))?.[0].length ?? 0);
    return `${entry.shape === 'heading' ? '\n\n' : `\n${indent}`}_Avoid_: ${list || '—'}`;
  }
}

/** Keeps, of the lines between a name and its `**Definition:**`, only the first and the last. */
function withoutOwnText(lead: string): string {
  const lines = lead.split('\n');
  return lines
    .filter((line, index) => !index || index === lines.length - 1 || (!line.trim() && index === 1))
    .join('\n');
}
