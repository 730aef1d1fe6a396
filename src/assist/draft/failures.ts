import type { Json } from '../../core/base/json.ts';
import { excerpt } from '../../core/base/source.ts';
import type { CaseResult } from '../../core/cases/check-case.ts';

/** A case that failed, with or without a model. */
export interface Failure extends Pick<CaseResult, 'title' | 'problems' | 'expectations'> {
  inputs?: Json;
  reply?: string;
}

const longestValue = 2000;

export function reasonsOf({ problems, expectations }: Failure): string[] {
  const unmet = expectations.filter(({ met }) => met === false);
  return [
    ...problems.slice(0, 10).map(({ message }) => message),
    ...unmet.map(({ text, detail }) => `Not met: \`${text}\`.${detail ? ` ${detail}` : ''}`),
  ].map((reason) => excerpt(reason, longestValue));
}

/** What went wrong, without what is particular to the case. Of a choice, that is which was taken for which. */
function kindOf({ problems, expectations }: Failure): string {
  const unmet = expectations.filter(({ met }) => met === false);
  return JSON.stringify([
    problems[0]?.code,
    unmet.map(({ text, compared }) =>
      compared?.isChoice ? [compared.field, compared.expected, compared.got] : (compared?.field ?? text),
    ),
  ]);
}

/** One of each kind first, the commonest kind leading, and then a second of each. So any first few show the most. */
export function spreadOverKinds<Each extends Failure>(failures: readonly Each[]): Each[] {
  const kinds = new Map<string, Each[]>();
  for (const failure of failures) {
    const kind = kindOf(failure);
    (kinds.get(kind) ?? kinds.set(kind, []).get(kind)!).push(failure);
  }
  return [...kinds.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((own) => own.map((failure, round) => ({ failure, round })))
    .sort((a, b) => a.round - b.round)
    .map(({ failure }) => failure);
}

export function describeFailure(failure: Failure): string {
  const { title, inputs, reply } = failure;
  return [
    `Case: ${title}`,
    ...(inputs === undefined ? [] : [`Inputs: ${excerpt(JSON.stringify(inputs), longestValue)}`]),
    ...(reply === undefined ? [] : [`Reply: ${excerpt(reply, longestValue)}`]),
    ...reasonsOf(failure),
  ].join('\n');
}
