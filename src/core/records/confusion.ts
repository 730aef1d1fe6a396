// Which answer was given for which, where an `@expect` compares a choice with a column.

import type { Json } from '../base/json.ts';
import { sum } from '../base/numbers.ts';
import { percent } from '../text/figures.ts';
import type { Trial } from './suite.ts';

/** For a reply that failed its checks, and so made no choice. */
export const noAnswer = '(no answer)';
const absent = '(none)';

export interface Confusion {
  field: string;
  /** By the expected answer, and then by the one that was given. Each reply counts once. */
  counts: Map<string, Map<string, number>>;
}

export interface ClassScores {
  name: string;
  /** How often it was the expected answer. */
  support: number;
  /** Undefined for an answer that was never given. */
  precision?: number;
  /** Undefined for one that was never expected. */
  recall?: number;
  f1: number;
}

export function answerText(answer: Json | undefined): string {
  return answer === undefined
    ? noAnswer
    : answer === null
      ? absent
      : typeof answer === 'string'
        ? answer
        : JSON.stringify(answer);
}

/** Each choice of a trial that got a reply, with the answer that its row expects. */
export function choicesIn({
  status,
  expectations,
  summary,
}: Trial): { field: string; expected: string; got: string }[] {
  const choices = [];
  for (const { compared, met } of status === 'error' || status === 'unfinished' ? [] : expectations)
    if (compared?.isChoice && compared.column && !compared.isUnlabelled && (met !== undefined || summary.attempts > 0))
      choices.push({ field: compared.field, expected: answerText(compared.expected), got: answerText(compared.got) });
  return choices;
}

/** Of the trials of one column. */
export function confusionsOf(trials: readonly Trial[]): Confusion[] {
  const fields = new Map<string, Confusion['counts']>();
  for (const trial of trials)
    for (const { field, expected, got } of choicesIn(trial)) {
      const counts = fields.get(field) ?? fields.set(field, new Map()).get(field)!;
      const row = counts.get(expected) ?? counts.set(expected, new Map()).get(expected)!;
      row.set(got, (row.get(got) ?? 0) + 1);
    }
  return Array.from(fields, ([field, counts]) => ({ field, counts }));
}

/** For each answer that was expected or given, by name. */
export function scoresOf({ counts }: Confusion): ClassScores[] {
  const rows = [...counts.values()];
  const names = new Set([...counts.keys(), ...rows.flatMap((row) => [...row.keys()])]);
  const inOrder = [...names].sort(
    (a, b) => Number(a === noAnswer) - Number(b === noAnswer) || a.localeCompare(b, 'en', { numeric: true }),
  );
  return inOrder.map((name) => {
    const right = counts.get(name)?.get(name) ?? 0;
    const support = sum([...(counts.get(name)?.values() ?? [])]);
    const given = sum(rows.map((row) => row.get(name) ?? 0));
    const share = (of: number): number | undefined => (of ? right / of : undefined);
    return { name, support, precision: share(given), recall: share(support), f1: (2 * right) / (support + given) };
  });
}

export function mostConfused({ counts }: Confusion): { expected: string; got: string; times: number } | undefined {
  const mistakes = [...counts].flatMap(([expected, row]) =>
    [...row].flatMap(([got, times]) => (got === expected ? [] : { expected, got, times })),
  );
  return mistakes.sort((a, b) => b.times - a.times)[0];
}

/** What a pass rate would hide: "`refund` has the lowest recall, 60%". */
export function describeConfusion(confusion: Confusion): string {
  const worst = mostConfused(confusion);
  if (!worst) return `Each \`${confusion.field}\` is right.`;
  const [weakest] = scoresOf(confusion)
    .filter(({ support }) => support)
    .sort((a, b) => a.recall! - b.recall!);
  const pair = `\`${worst.expected}\` was taken for \`${worst.got}\` ${worst.times === 1 ? 'once' : `${worst.times} times`}`;
  return `\`${weakest!.name}\` has the lowest recall, ${percent(weakest!.recall!)}. Most confused: ${pair}.`;
}
