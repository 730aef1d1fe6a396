// Writes the person's labels into a case: its right answers, a mark for its reply, and a note.

import { applyEdits } from '../base/diagnostic.ts';
import { own, tryJson, type Json, type JsonObject } from '../base/json.ts';
import type { Case, Program } from '../compiler/program.ts';
import { writeKey } from '../syntax/words.ts';
import { alternatives, type Type } from '../types/type.ts';
import { blockAt, remarkLine, type RemarkName } from './block.ts';
import { choicesOf, comparisonIn, mayBeAbsent, resultType, type Comparison } from './comparison.ts';
import { writeValue } from './write.ts';

export interface Label {
  /** By the field of an `AnswerField`. */
  answers?: JsonObject;
  /** An empty one is taken away. */
  remarks?: Partial<Record<RemarkName, string>>;
}

/** A part of the reply that can be given a right answer. */
export interface AnswerField {
  field: string;
  choices?: Json[];
  /** What is typed for it is taken as it is, and not as JSON. */
  isText: boolean;
  /** The answer may be that there is none. */
  isOptional: boolean;
}

/** With a comparison, or else with the expression that a new `@expect` would read it by. */
type Place = { field: string; type?: Type } & ({ comparison: Comparison } | { written: string });

function isWrittenOut({ wanted, column }: Comparison, { row }: Case): boolean {
  // The block of a table is shared by all its rows.
  return row ? !!column : /^(literal|list|object|unary)$/.test(wanted.kind);
}

/** Those of its last reply that the case compares. With none, the reply's choices, or else all of it. */
function placesOf(tried: Case, program: Program): Place[] {
  const comparisons = tried.expectations
    .filter(({ turn }) => turn === tried.followUps.length)
    .flatMap((each) => comparisonIn(each, tried, program.source, program) ?? []);
  if (comparisons.length)
    return comparisons.filter((each) => isWrittenOut(each, tried)).map((comparison) => ({ ...comparison, comparison }));
  const type = resultType(program);
  const [only, other] = type ? alternatives(type, program.types) : [];
  const chosen = (only?.kind === 'object' && !other ? only.fields : []).filter(
    ({ name, optional, type }) =>
      !optional && writeKey(name) === name && choicesOf(type, program) && !mayBeAbsent(type, program),
  );
  if (chosen.length) return chosen.map(({ name, type }) => ({ field: name, type, written: `output.${name}` }));
  return [{ field: 'output', type, written: only?.kind === 'string' && !other ? 'output.trim()' : 'output' }];
}

export function answerFieldsOf(tried: Case, program: Program): AnswerField[] {
  return placesOf(tried, program).map(({ field, type }) => ({
    field,
    choices: choicesOf(type, program),
    isText:
      !!type &&
      alternatives(type, program.types).every(({ kind }) => /^(string|quote|date|oneof|term|null)$/.test(kind)),
    isOptional: mayBeAbsent(type, program),
  }));
}

/** What the person typed as an answer. */
export function answerIn(text: string, { isText }: AnswerField): Json {
  return text.trim() === '' ? null : isText ? text.trim() : (tryJson(text) ?? text.trim());
}

/** The prompt's new source and, for a row, what its cells are to hold, by their columns' names. */
export function withLabel(
  tried: Case,
  program: Program,
  { answers = {}, remarks = {} }: Label,
): { source: string; cells: JsonObject } {
  const places = placesOf(tried, program).filter(({ field }) => own(answers, field) !== undefined);
  const isAlone = placesOf(tried, program).length === 1;
  const cells: JsonObject = {};
  const edits = [];
  const added: string[] = [];
  for (const place of places) {
    const answer = answers[place.field]!;
    const column = 'comparison' in place ? place.comparison.column : isAlone ? 'expected' : `expected_${place.field}`;
    if (tried.row) cells[column!] = answer;
    if ('written' in place) added.push(`@expect ${place.written} == ${tried.row ? column : writeValue(answer)}`);
    else if (!tried.row)
      edits.push({ from: place.comparison.wanted.from, to: place.comparison.wanted.to, insert: writeValue(answer) });
  }
  const notes = Object.entries(remarks).map(([name, text]) => [name, text.replace(/\s+/g, ' ').trim()] as const);
  if (tried.row) for (const [name, text] of notes) cells[name] = text || null;
  else added.push(...notes.flatMap(([name, text]) => (text ? `@# ${name}: ${text}` : [])));

  const lines = applyEdits(program.source, edits).split('\n');
  const { from, to, indent } = blockAt(lines, tried.line);
  const kept = lines
    .slice(from, to)
    .filter((line) => tried.row || !Object.hasOwn(remarks, remarkLine.exec(line)?.[1] ?? ''));
  return { source: lines.toSpliced(from, to - from, ...kept, ...added.map((line) => indent + line)).join('\n'), cells };
}
