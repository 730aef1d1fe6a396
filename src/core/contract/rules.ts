import type { Json } from '../base/json.ts';
import { toPointer } from '../base/pointer.ts';
import type { Problem } from '../base/problem.ts';
import { Refusal } from '../base/reporter.ts';
import { excerpt } from '../base/source.ts';
import { Evaluator, unknown, type Values } from '../expression/evaluate.ts';
import { explainCondition } from '../expression/explain.ts';
import { re2 } from '../expression/re2.ts';
import { Names } from '../expression/scope.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Rule } from './contract.ts';
import { describeSteps } from './read/describe-path.ts';

const mostItemsNamed = 10;

/** The way to an item, and the condition that it fails, with the values that the condition reads. */
interface FailingItem {
  steps: (string | number)[];
  test: Expression;
  values: Values;
}

/** Works out rules and fixes on a reply's value. All that it does shares one allowance of steps. */
export class RuleRunner {
  private readonly evaluator: Evaluator;

  constructor(private readonly source: string) {
    this.evaluator = new Evaluator(source, re2);
  }

  /** A rule that cannot be worked out is not met. */
  holds(rule: Rule, output: Json): boolean {
    const result = this.evaluate(rule.test, valuesOf(rule, output));
    return !(result instanceof Refusal) && !!result;
  }

  /** Nothing, if the value meets the rule. A message states what should be so, and so is marked as not met. */
  breaches(rule: Rule, output: Json): Problem[] {
    const values = valuesOf(rule, output);
    const result = this.evaluate(rule.test, values);
    if (!(result instanceof Refusal) && result) return [];
    const code = rule.code ?? (rule.onlyWarns ? 'preference' : 'requirement');
    const stated = `Not met: ${rule.message?.replace(/(?<![.!?。])$/, '.') ?? `\`${this.written(rule.test)}\`.`}`;
    if (result instanceof Refusal) return [{ code, message: `${stated} ${result.finding.message}` }];
    const explained = (test: Expression, values: Values): string => {
      const valueOf = (node: Expression): Json | undefined => this.valueOf(node, values);
      return `${stated} ${explainCondition(test, this.source, valueOf)}`.trim();
    };
    const items = this.failingItems(rule.test, values);
    if (!items.length) return [{ code, message: explained(rule.test, values) }];
    return items.map(({ steps, test, values }) => ({
      code,
      message: `${describeSteps(steps)}: ${explained(test, values)}`,
      path: toPointer(steps),
    }));
  }

  /** Undefined if it cannot be worked out. */
  fix(fix: Expression, rule: Rule, output: Json): Json | undefined {
    return this.valueOf(fix, valuesOf(rule, output));
  }

  written({ from, to }: Expression): string {
    return excerpt(this.source.slice(from, to), 200).replaceAll('`', "'");
  }

  /** For `output.rows.every(…)`, the first items that it does not hold for. */
  private failingItems(test: Expression, outer: Values): FailingItem[] {
    if (test.kind !== 'call' || test.callee.kind !== 'member' || test.callee.property.text !== 'every') return [];
    const [arrow] = test.args;
    const steps = stepsFromOutput(test.callee.object);
    const items = steps && this.valueOf(test.callee.object, outer);
    if (!steps || !Array.isArray(items) || arrow?.kind !== 'arrow') return [];
    const failing: FailingItem[] = [];
    for (const [index, item] of items.entries()) {
      const values: Values = new Names(outer);
      arrow.parameters.forEach(({ text }, place) => values.set(text, [item, index, items][place] ?? null));
      if (this.valueOf(arrow.body, values)) continue;
      if (failing.push({ steps: [...steps, index], test: arrow.body, values }) === mostItemsNamed) break;
    }
    return failing;
  }

  private valueOf(expression: Expression, values: Values): Json | undefined {
    const result = this.evaluate(expression, values);
    return result instanceof Refusal ? undefined : result;
  }

  private evaluate(expression: Expression, values: Values): Json | Refusal {
    try {
      const result = this.evaluator.evaluate(expression, values);
      // Only an example can lack an input, and that is reported by itself.
      if (result === unknown) return true;
      this.evaluator.allowance.spendOnValue(result);
      return result;
    } catch (thrown) {
      if (thrown instanceof Refusal) return thrown;
      throw thrown;
    }
  }
}

function valuesOf(rule: Rule, output: Json): Values {
  const values: Values = new Names(rule.values);
  values.set('output', output);
  return values;
}

function stepsFromOutput(node: Expression): string[] | undefined {
  if (node.kind === 'name') return node.name === 'output' ? [] : undefined;
  return node.kind === 'member' ? stepsFromOutput(node.object)?.concat(node.property.text) : undefined;
}
