import { Reporter } from '../../base/reporter.ts';
import { Evaluator, unknown, type Values } from '../../expression/evaluate.ts';
import { Names } from '../../expression/scope.ts';
import type { Expression } from '../../syntax/ast.ts';
import type { Checker } from '../checks/checker.ts';
import type { Body, FlowTask, Step } from '../program.ts';

/** Works out the conditions that no input or reply can change, and so which choices a task can make at all. */
export class Folder {
  private readonly evaluator: Evaluator;
  private readonly constants: Values = new Names();

  constructor(
    private readonly checker: Checker,
    { variables }: Body,
  ) {
    this.evaluator = new Evaluator(checker.source, checker.regex);
    for (const { name, value } of variables) this.constants.set(name, this.valueOf(value, this.constants));
  }

  choicesOf({ body }: FlowTask): FlowTask['reachable'] {
    const next = new Set<string>();
    return { isCertain: this.walk(body, this.constants, next), next: [...next] };
  }

  /** One that fails is reported when the task is rendered. */
  private valueOf(expression: Expression | undefined, values: Values): ReturnType<Evaluator['evaluate']> {
    const value = expression && new Reporter().attempt(() => this.evaluator.evaluate(expression, values));
    return value === undefined ? unknown : value;
  }

  /** Says whether a `@next` is always reached in it. */
  private walk({ variables, steps }: Body, outer: Values, next: Set<string>, hasChosen = false): boolean {
    const values: Values = new Names(outer);
    for (const { name, value } of variables) values.set(name, this.valueOf(value, values));
    for (const step of steps) {
      if (step.kind === 'next' && hasChosen)
        this.checker.reporter.report('never-reached', step.at, 'an earlier `@next` always wins');
      else if (step.kind === 'next') hasChosen = !!next.add(step.target);
      else if (step.kind === 'if') hasChosen = this.walkArms(step, values, next, hasChosen) || hasChosen;
      else if (step.kind === 'for') {
        const round: Values = new Names(values);
        for (const name of [step.item, step.index ?? step.item]) round.set(name, unknown);
        this.walk(step.body, round, next, hasChosen);
      }
    }
    return hasChosen;
  }

  private walkArms(
    { arms }: Extract<Step, { kind: 'if' }>,
    values: Values,
    next: Set<string>,
    hasChosen: boolean,
  ): boolean {
    let isDecided = false;
    let allChoose = true;
    for (const { test, body, at } of arms) {
      const value = typeof test === 'boolean' ? test || unknown : this.valueOf(test, values);
      if (isDecided || !value) {
        const reason = isDecided ? 'a condition before it is always true' : 'its condition is always false';
        this.checker.reporter.report('never-reached', at, reason);
        continue;
      }
      allChoose = this.walk(body, values, next, hasChosen) && allChoose;
      isDecided = value !== unknown;
    }
    return isDecided && allChoose;
  }
}
