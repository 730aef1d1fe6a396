import { isObject, type Json, type JsonObject } from '../core/base/json.ts';
import { cellsOf } from '../core/cases/block.ts';
import { identitiesOf } from '../core/cases/identity.ts';
import type { Program } from '../core/compiler/program.ts';
import { eventsOfTrial } from '../core/records/schemas.ts';
import type { Plan, Trial } from '../core/records/suite.ts';
import { lastOwnAttempt, startOf, uncachedTotalOf } from '../core/records/summary.ts';
import { valueText } from '../runtime/value-text.ts';

/** By a case's id, the cells of its row that set no input. */
export type CaseCells = ReadonlyMap<string, JsonObject>;

export function caseCellsOf(program: Program): CaseCells {
  const lines = program.source.split('\n');
  return new Map(identitiesOf(program).map(({ id }, index) => [id, cellsOf(program.cases[index]!, lines)]));
}

/** Why a trial did not pass, in a line or a few. */
export function reasonsOf({ problems, expectations }: Pick<Trial, 'problems' | 'expectations'>): string[] {
  const unmet = expectations.filter(({ met }) => met === false);
  return [
    ...problems.map(({ message }) => message),
    ...unmet.map(({ text, detail }) => `\`${text}\` was not met.${detail ? ` ${detail}` : ''}`),
  ];
}

/** A trial as one flat record, for exports and reports. Its figures are as if nothing had come from the cache. */
export function trialRecord(trial: Trial, { columns }: Plan, cells?: CaseCells): JsonObject {
  const { title, column, repeat, status, summary } = trial;
  const events = eventsOfTrial(trial);
  const { usage, cost = null } = uncachedTotalOf([summary]);
  return {
    case: title,
    column: columns[column]?.label ?? '',
    model: summary.model,
    repeat: repeat + 1,
    status,
    reasons: reasonsOf(trial),
    inputs: startOf(events)?.inputs ?? {},
    row: cells?.get(trial.id) ?? {},
    reply: lastOwnAttempt(events)?.reply?.text ?? null,
    cached: summary.cached ?? false,
    attempts: summary.attempts,
    inputTokens: usage.input,
    outputTokens: usage.output,
    cost,
    latencyMs: summary.latencyMs,
  };
}

export function trialsText(trials: readonly Trial[], plan: Plan, format: 'csv' | 'jsonl', cells?: CaseCells): string {
  const records = trials.map((trial) => trialRecord(trial, plan, cells));
  if (format === 'jsonl') return records.map((record) => `${JSON.stringify(record)}\n`).join('');
  const rows = records.map(({ inputs, row, ...record }): Json => {
    const given = Object.entries(isObject(inputs) ? inputs : {}).map(([name, value]) => [`input ${name}`, value]);
    const others = Object.entries(row as JsonObject).map(([name, value]) => [
      name in record ? `table ${name}` : name,
      value,
    ]);
    return {
      ...record,
      reasons: (record.reasons as string[]).join('\n'),
      ...Object.fromEntries([...given, ...others]),
    };
  });
  return valueText(rows, 'csv');
}
