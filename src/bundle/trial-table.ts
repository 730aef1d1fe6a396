import { isObject, type Json, type JsonObject } from '../core/base/json.ts';
import { eventsOfTrial } from '../core/records/schemas.ts';
import type { Plan, Trial } from '../core/records/suite.ts';
import { lastOwnAttempt, startOf, uncachedTotalOf } from '../core/records/summary.ts';
import { valueText } from '../runtime/value-text.ts';

/** Why a trial did not pass, in a line or a few. */
export function reasonsOf({ problems, expectations }: Pick<Trial, 'problems' | 'expectations'>): string[] {
  const unmet = expectations.filter(({ met }) => met === false);
  return [
    ...problems.map(({ message }) => message),
    ...unmet.map(({ text, detail }) => `\`${text}\` was not met.${detail ? ` ${detail}` : ''}`),
  ];
}

/** A trial as one flat record, for exports and reports. Its figures are as if nothing had come from the cache. */
export function trialRecord(trial: Trial, { columns }: Plan): JsonObject {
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
    reply: lastOwnAttempt(events)?.reply?.text ?? null,
    cached: summary.cached ?? false,
    attempts: summary.attempts,
    inputTokens: usage.input,
    outputTokens: usage.output,
    cost,
    latencyMs: summary.latencyMs,
  };
}

export function trialsText(trials: readonly Trial[], plan: Plan, format: 'csv' | 'jsonl'): string {
  const records = trials.map((trial) => trialRecord(trial, plan));
  if (format === 'jsonl') return records.map((record) => `${JSON.stringify(record)}\n`).join('');
  const rows = records.map(({ inputs, ...record }): Json => {
    const cells = Object.entries(isObject(inputs) ? inputs : {}).map(([name, value]) => [`input ${name}`, value]);
    return { ...record, reasons: (record.reasons as string[]).join('\n'), ...Object.fromEntries(cells) };
  });
  return valueText(rows, 'csv');
}
