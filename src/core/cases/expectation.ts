import type { Problem } from '../base/problem.ts';
import { Reporter } from '../base/reporter.ts';
import { excerpt } from '../base/source.ts';
import type { Expectation } from '../compiler/program.ts';
import type { Renderer } from '../compiler/rendering/renderer.ts';
import { unknown, type Values } from '../expression/evaluate.ts';
import type { Expression } from '../syntax/ast.ts';

const longestShown = 200;

/** Tries an `@expect`. `problems` are those for which the inputs or the reply were refused. */
export function testExpectation(
  { test, code }: Expectation,
  problems: Problem[],
  { evaluator, source }: Renderer,
  values: Values,
): { met: boolean; detail?: string } {
  if (!test) {
    if (problems.some((problem) => code === undefined || problem.code === code)) return { met: true };
    return { met: false, detail: problems[0] ? `It failed for another reason. ${problems[0].message}` : 'It passed.' };
  }
  const reporter = new Reporter();
  const valueOf = (node: Expression): unknown => reporter.attempt(() => evaluator.evaluate(node, values));
  const shown = (node: Expression): string => excerpt(JSON.stringify(valueOf(node)) ?? 'nothing', longestShown);

  /** The values behind a condition that came out as it should not have. */
  function explain(node: Expression): string {
    if (node.kind === 'unary') return explain(node.operand);
    if (node.kind === 'binary' && node.operator === '&&') return explain(valueOf(node.left) ? node.right : node.left);
    if (node.kind === 'binary' && node.operator === '||') return `${explain(node.left)} ${explain(node.right)}`;
    if (node.kind === 'binary' && /^[=!<>]/.test(node.operator))
      return `It compared ${shown(node.left)} with ${shown(node.right)}.`;
    const parts =
      node.kind === 'call' ? [...(node.callee.kind === 'member' ? [node.callee.object] : []), ...node.args] : [node];
    return parts
      .filter(({ kind }) => kind !== 'literal' && kind !== 'regex' && kind !== 'arrow')
      .map((part) => `\`${excerpt(source.slice(part.from, part.to))}\` was ${shown(part)}.`)
      .join(' ');
  }

  const result = valueOf(test);
  if (result === undefined) return { met: false, detail: reporter.errorAt(0).message };
  if (result === unknown)
    return {
      met: false,
      detail: problems.length ? 'There is no value, as the checks failed.' : 'A name in it has no value.',
    };
  return result ? { met: true } : { met: false, detail: explain(test) || undefined };
}
