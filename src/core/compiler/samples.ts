import type { Files } from '../base/files.ts';
import type { Json, JsonObject } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import { Reporter } from '../base/reporter.ts';
import { excerpt } from '../base/source.ts';
import type { Checked } from '../contract/contract.ts';
import { Evaluator, unknown, type Values } from '../expression/evaluate.ts';
import { Names } from '../expression/scope.ts';
import { compiledOf } from './compile.ts';
import { engines } from './engines.ts';
import type { Case, Expectation, Program } from './program.ts';
import { prepare } from './render.ts';

export interface CaseResult {
  title: string;
  line: number;
  inputs: JsonObject;
  status: 'passed' | 'failed' | 'needs-model';
  /** Why it failed, where no expectation says so. */
  problems: Problem[];
  expectations: { text: string; line: number; met?: boolean; detail?: string }[];
  /** The reply that the case supplies, and what checking it found. */
  sample?: { reply: string; checked: Checked };
}

/** Checks a case as far as that can be done with no model. A supplied reply gets no repair and no judge. */
export function checkCase(
  program: Program,
  { title, line, inputs, reply, expectations }: Case,
  files?: Files,
): CaseResult {
  const { rendering, contract } = prepare(program, inputs, { ...engines, files });
  const errors = [...program.diagnostics, ...rendering.diagnostics].filter(({ severity }) => severity === 'error');
  const refusals = errors.flatMap(({ rule, message }) => (rule ? { code: rule, message } : []));
  const faults: Problem[] = [
    ...errors.flatMap(({ rule, code, file, line, message }) =>
      rule ? [] : { code, message: `${file === program.path ? 'Line' : `\`${file}\`, line`} ${line}: ${message}` },
    ),
    ...rendering.missing.map((name) => ({
      code: 'missing-input',
      message: `The case gives no value for \`${name}\`.`,
    })),
  ];
  const unchecked = expectations.map(({ text, line }) => ({ text, line }));
  if (faults.length || !contract)
    return { title, line, inputs, status: 'failed', problems: faults, expectations: unchecked };

  const sample =
    reply === undefined || refusals.length ? undefined : { reply, checked: engines.checkReply(reply, contract) };
  const problems = refusals.length ? refusals : sample?.checked.problems;
  const values: Values = new Names(contract.values);
  values.set('output', sample?.checked.value === undefined ? unknown : sample.checked.value);
  if (values.get('compiled') === undefined)
    values.set('compiled', JSON.parse(JSON.stringify(compiledOf(program, rendering))) as Json);
  const evaluator = new Evaluator(program.source, engines.regex);
  const results = expectations.map((expectation, index) => ({
    ...unchecked[index]!,
    ...judge(expectation, problems, evaluator, values),
  }));

  const unexpected = expectations.some(({ test }) => !test) ? [] : (problems ?? []);
  const waits = !problems && (expectations.length === 0 || expectations.some(({ readsReply }) => readsReply));
  const failed = unexpected.length > 0 || results.some(({ met }) => met === false);
  const status = failed ? 'failed' : waits ? 'needs-model' : 'passed';
  return { title, line, inputs, status, problems: unexpected, expectations: results, sample };
}

/** `problems` is undefined while there is neither a reply nor a refusal. */
function judge(
  { test, code }: Expectation,
  problems: Problem[] | undefined,
  evaluator: Evaluator,
  values: Values,
): { met?: boolean; detail?: string } {
  if (!test) {
    if (!problems) return {};
    if (problems.some((problem) => code === undefined || problem.code === code)) return { met: true };
    return { met: false, detail: problems[0] ? `It failed for another reason. ${problems[0].message}` : 'It passed.' };
  }
  const reporter = new Reporter();
  const result = reporter.attempt(() => evaluator.evaluate(test, values));
  if (result === undefined) return { met: false, detail: reporter.errorAt(0).message };
  if (result === unknown) return problems ? { met: false, detail: 'There is no value, as the checks failed.' } : {};
  if (result || test.kind !== 'binary' || !/^[=!<>]/.test(test.operator)) return { met: Boolean(result) };
  const sides = [test.left, test.right].map((side) => reporter.attempt(() => evaluator.evaluate(side, values)));
  const [left, right] = sides.map((side) => excerpt(JSON.stringify(side) ?? '', 200));
  return { met: false, detail: `It compared ${left} with ${right}.` };
}
