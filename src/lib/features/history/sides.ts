import type { Json } from '../../../core/base/json.ts';
import { tryJson } from '../../../core/base/json.ts';
import { asOneText } from '../../../core/base/message.ts';
import type { Run } from '../../../core/records/run.ts';
import { describeTally, plannedTrialsOf, planOf, tallyOf } from '../../../core/records/suite.ts';
import { endOf, lastOwnAttempt, startOf } from '../../../core/records/summary.ts';
import { valueText } from '../../../runtime/value-text.ts';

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
    const trials = plannedTrialsOf(events);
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
      Reply: value === undefined ? laidOut(reply?.text ?? '') : textOf(value),
      Problems: problems.map(({ message }) => message).join('\n'),
    },
  };
}

function textOf(value: Json): string {
  return typeof value === 'object' ? valueText(value, 'json') : String(value);
}

/** A reply that failed has no value. Laid out as one, it differs from a reply that passed only where its data does. */
function laidOut(reply: string): string {
  const data = tryJson(reply.trim().replace(/^```\w*\n|\n```$/g, ''));
  return typeof data === 'object' ? textOf(data) : reply;
}
