// Puts changes into a source. The author's text stays as it is, but for a role and pasted material, which move.

import { applyEdits, type Edit } from '../../core/base/diagnostic.ts';
import { insertAt, replace, Reporter } from '../../core/base/reporter.ts';
import { lineStartAt } from '../../core/base/source.ts';
import { appendix, writeCase } from '../../core/cases/write.ts';
import type { Item } from '../../core/syntax/ast.ts';
import { isContent, readLines } from '../../core/syntax/lines.ts';
import { escapeStrayMarks } from '../../core/syntax/plain-text.ts';
import { printType } from '../../core/types/print.ts';
import { listOf, stringType, type Field, type Type } from '../../core/types/type.ts';
import { withPlaceholders } from '../rough/material.ts';
import type { ChangeId, Planned } from './changes.ts';
import { writeLimit } from './length.ts';
import type { Analysis } from './reading.ts';

export interface Written {
  source: string;
  /** What was pasted, by the name of its input. */
  inputs: Record<string, string>;
  /** What the changes made necessary. */
  notes: string[];
}

/** Directives that the new ones must stand before. */
const endsHeader = new Set(['user', 'assistant', 'if', 'for', 'case', 'cases', 'include', 'optional']);

export function write(reading: Analysis, changes: readonly Planned[]): Written {
  if (!changes.length) return { source: reading.source, inputs: {}, notes: [] };
  const change = (id: ChangeId): Planned | undefined => changes.find((each) => each.id === id);
  const linesOf = (...ids: ChangeId[]): string[] =>
    ids.flatMap((id) => (change(id)?.replaces ? [] : (change(id)?.lines ?? [])));

  const lifted = change('material') ? reading.liftable : [];
  const role = change('role') && reading.role;
  const inputs = Object.fromEntries(lifted.map(({ name, text }) => [name, text]));
  const edits = changes.flatMap(({ replaces, lines }): Edit[] =>
    replaces ? [replace({ from: replaces.from, to: replaces.end }, lines![0]!)] : [],
  );
  if (role) {
    const gap = /^ *\n*/.exec(reading.source.slice(role.to))![0];
    edits.push(replace({ from: lineStartAt(reading.source, role.from), to: role.to + gap.length }, ''));
  }
  // Each piece moves by what the edits before it add.
  const shift = (at: number): number =>
    edits.reduce((sum, { from, to, insert }) => sum + (to <= at ? insert.length - (to - from) : 0), at);
  const moved = lifted.map((piece) => ({ ...piece, from: shift(piece.from), to: shift(piece.to) }));
  const body = withPlaceholders(applyEdits(reading.source, edits), moved, ({ name }) => `{{${name}}}`);

  const gainsNames = lifted.length > 0 && !reading.declaresNames;
  const escape = (text: string): ReturnType<typeof escapeStrayMarks> =>
    escapeStrayMarks(text, { keepsBraces: !gainsNames });
  const { text, placeholders, marks } = escape(body);
  const top = [...linesOf('context'), ...(role ? [`@role ${reading.source.slice(role.from, role.to)}`] : [])];
  const groups = [
    [...linesOf('task', 'citations'), ...linesOf('steps').map((line) => escape(line).text)],
    (gainsNames ? placeholders : Object.keys(inputs)).map((name) => `@input ${name}`),
    contract(change),
    linesOf('example'),
  ];

  const source = withDirectives(text, top, groups);
  const pasted = lifted.length ? appendix(source, [writeCase({ title: 'As pasted', inputs })]) : '';
  const notes = marks
    ? [
        `${marks > 1 ? `${marks} marks are` : 'One mark is'} escaped with \`\\\`, so that an \`@\` or \`{{\` of yours is still sent as text.`,
      ]
    : [];
  return { source: source + pasted, inputs, notes };
}

function contract(change: (id: ChangeId) => Planned | undefined): string[] {
  const shape = change('shape')?.shape;
  const source = change('citations')?.quotes;
  const evidence: Field[] = source
    ? [{ name: 'evidence', optional: false, type: listOf({ kind: 'quote', source }) }]
    : [];
  const answer: Type = { kind: 'object', fields: [{ name: 'answer', optional: false, type: stringType }] };
  const type = shape?.type ?? (source ? answer : undefined);
  const isData = shape && shape.form !== 'table';

  const lines = type ? writeOutput(type, evidence) : isData ? [`@output ${shape.form}`] : [];
  if (shape && !isData) lines.push('@require tables(output).length > 0 "Give it as a Markdown table"');
  if (source && type?.kind === 'object') lines.push('@require output.evidence.length > 0 "Quote at least one passage"');
  // Indented, so that there is a space between any two of its words.
  const measured = isData ? 'json(output, 1)' : source ? 'output.answer' : 'output';
  return [...lines, ...(change('length')?.limits ?? []).map((limit) => writeLimit(limit, measured))];
}

const longestLine = 100;

function writeOutput(type: Type, more: readonly Field[]): string[] {
  const object = type.kind === 'list' ? type.item : type;
  if (object.kind !== 'object') return [`@output ${printType(type)}`];
  const fields = [...object.fields, ...more];
  const suffix = type.kind === 'list' ? '[]' : '';
  const line = `@output ${printType({ kind: 'object', fields })}${suffix}`;
  if (line.length <= longestLine) return [line];
  const rows = fields.map((field) => `  ${printType({ kind: 'object', fields: [field] }).slice(2, -2)}`);
  return [['@type Reply', ...rows].join('\n'), `@output Reply${suffix}`];
}

/** `top` opens the file, and the groups close its header. Each stands before a line at the margin, which cannot become its block. */
function withDirectives(text: string, top: readonly string[], groups: readonly string[][]): string {
  const items = readLines(text, new Reporter());
  const atMargin = items.filter((item) => isContent(item) && lineStartAt(text, item.from) === item.from);
  const isHeader = (item: Item): boolean => item.kind === 'directive' && !endsHeader.has(item.name);
  const [first] = atMargin;
  const [briefs = [], ...rest] = groups;
  const start = first?.from ?? text.length;
  const end = atMargin.find((item) => !isHeader(item))?.from ?? text.length;

  const hasHeader = start < end;
  const blocks = [hasHeader ? briefs : [...top, ...briefs], ...rest].flatMap((lines) => lines.join('\n') || []);
  const edits: Edit[] = hasHeader && top.length ? [insertAt(start, `${top.join('\n')}\n`)] : [];
  if (blocks.length) {
    const gap = end === text.length && !text.endsWith('\n') ? '\n' : '';
    edits.push(insertAt(end, `${gap}${blocks.join('\n\n')}\n${end < text.length ? '\n' : ''}`));
  }
  return applyEdits(text, edits);
}
