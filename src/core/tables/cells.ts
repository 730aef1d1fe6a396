import type { Json } from '../base/json.ts';
import { findName } from '../contract/read/fit/names.ts';
import { misfit } from '../types/fit.ts';
import { readInput, type ParsedInput } from '../types/input.ts';
import { alternatives, anyType, boolType, stringType, type Type, type TypeTable } from '../types/type.ts';
import { readCellDate, readCellNumber, type Habits } from './habits.ts';

export interface CellContext {
  types: TypeTable;
  habits: Habits;
  separator?: string;
}

/** With what spreadsheets write in the most common languages. */
const truths: [RegExp, boolean][] = [
  [/^(true|yes|y|1|wahr|vrai|verdadero|verdadeiro|vero|waar|истина)$/i, true],
  [/^(false|no|n|0|falsch|faux|falso|onwaar|ложь)$/i, false],
];

/** A cell that is not empty, as a value of this type. */
export function readCell(cell: Json, type: Type, context: CellContext): ParsedInput {
  const { types } = context;
  const options = alternatives(type, types);
  if (options.some(({ kind }) => kind === 'any')) {
    return typeof cell === 'string' ? readInput(cell, type, types) : { value: cell };
  }
  if (!misfit(cell, type, types)) return { value: cell };

  const text = typeof cell === 'string' ? cell.trim() : JSON.stringify(cell);
  let reading: ParsedInput | undefined;
  for (const option of options) {
    reading = readAs(text, option, context) ?? reading;
    if (reading && 'value' in reading && !misfit(reading.value, type, types)) return reading;
  }
  if (reading && 'problem' in reading) return reading;
  const choices = options.flatMap((option) => (option.kind === 'literal' ? option.value : []));
  return readInput(findName(choices, text) ?? text, type, types);
}

function readAs(text: string, type: Type, { habits, separator }: CellContext): ParsedInput | undefined {
  const kind = type.kind === 'literal' ? typeof type.value : type.kind;
  if (kind === 'int' || kind === 'number') return readCellNumber(text, habits, separator !== ';');
  if (kind === 'date') return readCellDate(text, habits);
  const truth = (kind === 'bool' || kind === 'boolean') && truths.find(([pattern]) => pattern.test(text));
  return truth ? { value: truth[1] } : undefined;
}

/** The type of a column that is compared with nothing of a known type. Digits stay text, to be looked for in a reply. */
export function typeByLook(cells: readonly Json[]): Type {
  const allLike = (pattern: RegExp): boolean =>
    cells.every((cell) => pattern.test(typeof cell === 'string' ? cell : JSON.stringify(cell)));
  if (cells.length > 0 && allLike(/^(true|false)$/i)) return boolType;
  return allLike(/^(\[[^]*\]|\{[^]*\})$/) ? anyType : stringType;
}
