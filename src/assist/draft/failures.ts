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

export function describeFailure(failure: Failure): string {
  const { title, inputs, reply } = failure;
  return [
    `Case: ${title}`,
    ...(inputs === undefined ? [] : [`Inputs: ${excerpt(JSON.stringify(inputs), longestValue)}`]),
    ...(reply === undefined ? [] : [`Reply: ${excerpt(reply, longestValue)}`]),
    ...reasonsOf(failure),
  ].join('\n');
}
