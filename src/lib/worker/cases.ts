import type { JsonObject } from '../../core/base/json.ts';
import { Refusal } from '../../core/base/refusal.ts';
import { cellsOf } from '../../core/cases/block.ts';
import { checkCase, type CaseResult } from '../../core/cases/check-case.ts';
import { identitiesOf, type CaseIdentity } from '../../core/cases/identity.ts';
import { answerFieldsOf, withLabel, type AnswerField, type Label } from '../../core/cases/label.ts';
import type { Case, Program } from '../../core/compiler/program.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';

export interface CheckedCase extends CaseResult, CaseIdentity {
  /** By heading, those of its row that set no input. */
  cells: JsonObject;
  answerFields: AnswerField[];
}

/** A keystroke's compile waits for a slice at most this long. */
const sliceMs = 25;

const identified = new WeakMap<Program, CaseIdentity[]>();

function identify(program: Program): CaseIdentity[] {
  return identified.get(program) ?? identified.set(program, identitiesOf(program)).get(program)!;
}

/** Checks a slice of the cases, as far as needs no model, starting with the one at `from`. */
export function checkSlice(
  program: Program,
  workspace: Workspace,
  from: number,
): { results: CheckedCase[]; total: number } {
  const identities = identify(program);
  const lines = program.source.split('\n');
  // The rows of a table share one block.
  const fields = new Map<Case['expectations'], AnswerField[]>();
  const results: CheckedCase[] = [];
  const until = performance.now() + sliceMs;
  for (let at = from; at < program.cases.length && (at === from || performance.now() < until); at++) {
    const tried = program.cases[at]!;
    if (!fields.has(tried.expectations)) fields.set(tried.expectations, answerFieldsOf(tried, program));
    const shown = { cells: cellsOf(tried, lines), answerFields: fields.get(tried.expectations)! };
    results.push({ ...checkCase(program, tried, workspace), ...identities[at]!, ...shown });
  }
  return { results, total: program.cases.length };
}

/** The new text of each file that a label changes, by its path, or why it cannot be written. */
export async function labelCase(
  program: Program,
  { files }: Workspace,
  id: string,
  label: Label,
): Promise<Map<string, string> | string> {
  const tried = program.cases[identify(program).findIndex((identity) => identity.id === id)];
  if (!tried) return 'That case is no longer in the file.';
  const { source, cells } = withLabel(tried, program, label);
  const texts = new Map([[program.path, source]]);
  if (!tried.row) return texts;
  const { path } = tried.row.table;
  const { withCells } = await import('../../documents/sheets/write.ts');
  try {
    const text = files.read(path);
    return texts.set(path, withCells(typeof text === 'string' ? text : new Uint8Array(), tried.row, cells));
  } catch (error) {
    return error instanceof Refusal
      ? error.message
      : `The row could not be found in \`${path}\`. Edit that file itself.`;
  }
}
