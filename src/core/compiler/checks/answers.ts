// A table's column of right answers must be read, or every wrong reply would pass.

import { fixTitles } from '../../base/catalogue.ts';
import type { Json } from '../../base/json.ts';
import { addFix, insertAt } from '../../base/reporter.ts';
import { lineStartAt } from '../../base/source.ts';
import { nearest } from '../../base/suggest.ts';
import { foldName } from '../../contract/read/fit/names.ts';
import type { DirectiveNode } from '../../syntax/ast.ts';
import { isContent } from '../../syntax/lines.ts';
import { writeKey } from '../../syntax/words.ts';
import { readCell } from '../../tables/cells.ts';
import { habitsOf } from '../../tables/habits.ts';
import { bodyOf, type Column, type Table } from '../../tables/header.ts';
import { alternatives, type Field, type Type, type TypeTable } from '../../types/type.ts';
import type { Case } from '../program.ts';
import type { Checker } from './checker.ts';

/** As one word of a heading, such as `Expected queue`, `queue_gold` or `__expected2`. */
const answerWord = /^(expected|expect|expectation|gold|golden|groundtruth|truth|ideal|correct|true)\d*$/;
/** These may as well head something else, so they count only where nothing else checks the reply. */
const likelyAnswers = /^(answer|label|target|reference|solution|completion|response|result|class|category)s?$/;
/** Enough to tell which field a column is about. */
const mostSampled = 50;

function wordsOf(heading: string): string[] {
  const spaced = heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').toLowerCase();
  return spaced.replace(/ground[\s_-]truth/, 'groundtruth').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Reports each column of answers that is not read, with the `@expect` lines that could read it. */
export function checkAnswersAreRead(
  node: DirectiveNode,
  table: Table,
  isRead: (column: Column) => boolean,
  { expectations, followUps }: Pick<Case, 'expectations' | 'followUps'>,
  checker: Checker,
): void {
  const { reporter, types, output } = checker;
  const fields = alternatives(output.type, types).flatMap((type) => (type.kind === 'object' ? type.fields : []));
  const checksReply = expectations.some(({ readsReply }) => readsReply);
  const getsNoReply = expectations.length > 0 && !checksReply && followUps.length === 0;
  for (const column of table.columns.filter((column) => !isRead(column))) {
    const words = wordsOf(column.heading);
    const marker = [words[0], words.at(-1)].find((word) => answerWord.test(word ?? ''));
    const subject = words.filter((word) => word !== marker).join('');
    const field = fieldNamed(subject, fields);
    const isGeneral = !subject || likelyAnswers.test(subject) || /^(output|reply|value|\d+)$/.test(subject);
    const isSure = marker && (field || isGeneral || (marker === 'expected' && fields.length === 0));
    const isLikely = field || likelyAnswers.test(subject) || marker === 'expected';
    if (getsNoReply || (!isSure && (checksReply || !isLikely))) {
      // A table may hold the answers of another prompt too.
      if (marker === 'expected') reporter.report('column-not-used', node.args, column.heading);
      continue;
    }
    const cells = bodyOf(table).flatMap(({ cells }) => cells[column.position] ?? []);
    if (cells.length === 0) continue;
    const found = reporter.report('answers-not-read', node.args, column.heading);
    const name = nameFor(column.heading);
    const compared = field ? [fieldPath(field)] : comparedWith(cells.slice(0, mostSampled), fields, checker);
    for (const value of name ? compared : []) {
      const line = `@expect ${value} == ${name}`;
      addFix(found, fixTitles.add(line), insertAt(node.end, `\n${indentOf(node, checker.source)}${line}`));
    }
  }
}

function fieldNamed(subject: string, fields: readonly Field[]): Field | undefined {
  const names = fields.map(({ name }) => foldName(name));
  return fields[names.indexOf(names.includes(subject) ? subject : (nearest(subject, names) ?? ''))];
}

/** How an expression names a column, if it can. */
function nameFor(heading: string): string | undefined {
  const bare = heading.replace(/^[#\s]+|[\s:*?]+$/g, '');
  const name = writeKey(bare) === bare ? bare : bare.toLowerCase().replace(/[\s-]+/g, '_');
  return writeKey(name) === name && foldName(name) === foldName(bare) ? name : undefined;
}

function fieldPath({ name }: Field): string {
  return writeKey(name) === name ? `output.${name}` : `output[${JSON.stringify(name)}]`;
}

/** What of the reply these cells could be, the likeliest first. */
function comparedWith(cells: Json[], fields: readonly Field[], { output, types, hasTasks }: Checker): string[] {
  if (output.form !== 'typed') return [output.type.kind === 'string' && !hasTasks ? 'output.trim()' : 'output'];
  if (fields.length === 0 || fitOf(cells, output.type, types) > 0.5) return ['output'];
  return fields
    .map((field) => ({ field, fit: fitOf(cells, field.type, types) }))
    .sort((a, b) => b.fit - a.fit)
    .slice(0, 3)
    .map(({ field }) => fieldPath(field));
}

/** The share of the cells that a type takes. That a text takes them all says little, and less of a quote. */
function fitOf(cells: Json[], type: Type, types: TypeTable): number {
  const kinds = alternatives(type, types).map(({ kind }) => kind);
  if (kinds.includes('quote')) return 0.1;
  if (kinds.includes('string') || kinds.includes('any')) return 0.3;
  if (kinds.includes('oneof') || kinds.includes('term')) return 0.4;
  const context = { types, habits: habitsOf([], []) };
  return cells.filter((cell) => 'value' in readCell(cell, type, context)).length / cells.length;
}

function indentOf({ block, from }: DirectiveNode, source: string): string {
  const first = block.find(isContent);
  const start = first?.from ?? from;
  return source.slice(lineStartAt(source, start), start) + (first ? '' : '  ');
}
