// What the passes come to. It is worked out from their texts alone, so a recording cannot vouch for itself.

import type { Json } from '../../base/json.ts';
import type { Problem } from '../../base/problem.ts';
import type { Program } from '../program.ts';
import type { CompileEnvironment } from '../render.ts';
import type { GivenInputs } from '../rendering/inputs.ts';
import { answerText, doubtsAbout } from './answer.ts';
import { examinePasses, type Examined } from './examine.ts';
import { materialOf } from './material.ts';

export interface Grounded extends Pick<Examined, 'source' | 'report'> {
  /** As Markdown. Absent until the last pass has given it. */
  answer?: string;
  doubts: Problem[];
}

/** What a run's result and a case's `claims` hold. A type, not an interface, so that it counts as JSON. */
export type ClaimsSummary = {
  unverified: string[];
  /** Of any kind, terms too. */
  tainted: string[];
  values: Record<string, Json>;
  diverging: string[];
  agreeing: string[];
  circular: string[];
  source: string;
};

/** Undefined if the documents cannot be had. */
export function groundedBy(
  outputs: ReadonlyMap<string, Json>,
  program: Program,
  inputs: GivenInputs,
  environment: CompileEnvironment,
): Grounded | undefined {
  const material = program.ground && materialOf(program, inputs, environment);
  if (!material?.documents) return undefined;
  const { source, report } = examinePasses(material, outputs);
  const answer = outputs.get('answer') ?? null;
  return answer === null
    ? { source, report, doubts: [] }
    : { source, report, answer: answerText(answer), doubts: doubtsAbout(answer, report) };
}

export function summaryOf({ source, report }: Grounded): ClaimsSummary {
  const { unverified, values, diverging, agreeing, circular, claims } = report;
  const tainted = claims.flatMap(({ name, standing, taintedBy }) =>
    standing === 'fails' || taintedBy.length ? name : [],
  );
  return {
    unverified,
    tainted: tainted.sort(),
    values: values as ClaimsSummary['values'],
    diverging,
    agreeing,
    circular,
    source,
  };
}
