import { valueText } from '../../../runtime/value-text.ts';
import { asOneText } from '../../../core/base/message.ts';
import type { Run } from '../../../core/records/run.ts';
import { describeTally, planOf, tallyOf, trialsOf } from '../../../core/records/suite.ts';
import { endOf, lastOwnAttempt, startOf } from '../../../core/records/summary.ts';

/** A run as texts that can be compared. */
export interface Side {
  /** By path. */
  sources: Map<string, string>;
  /** By heading. */
  parts: Record<string, string>;
}

export function sideOf({ events }: Run): Side {
  const { sources = [], inputs = {}, turns = [] } = startOf(events) ?? {};
  const texts = new Map(sources.map((file) => [file.path, 'text' in file ? file.text : '']));
  const plan = planOf(events);
  if (plan) {
    const labels = plan.columns.map(({ label }) => label);
    const trials = trialsOf(events);
    const lines = trials.map(({ title, column, status }) => `${title} (${labels[column]}): ${status}`).sort();
    const Settings = valueText({ columns: labels, repeats: plan.repeats }, 'yaml');
    return { sources: texts, parts: { Settings, Reply: [describeTally(tallyOf(trials)), ...lines].join('\n') } };
  }
  const { request, reply, check } = lastOwnAttempt(events) ?? {};
  const { value, error } = endOf(events) ?? {};
  const problems = check?.problems.length ? check.problems : error ? [error] : [];
  return {
    sources: texts,
    parts: {
      Inputs: valueText(inputs, 'yaml'),
      Settings: valueText({ model: request?.model ?? null, ...(request?.settings as object) }, 'yaml'),
      Conversation: turns.length ? asOneText(turns) : '',
      Reply: typeof value === 'object' ? valueText(value, 'json') : String(value ?? reply?.text ?? ''),
      Problems: problems.map(({ message }) => message).join('\n'),
    },
  };
}
