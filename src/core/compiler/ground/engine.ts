import { checkExpression } from '../../expression/check.ts';
import { expectKind } from '../../expression/context.ts';
import { outputForms } from '../../types/output.ts';
import { anyType, listOf, stringType, type Type } from '../../types/type.ts';
import type { Checker, Visitor } from '../checks/checker.ts';
import { passIds, type Flow, type FlowTask, type Task } from '../program.ts';
import { preparePass } from './passes.ts';

/** All that `@ground` takes. It brings the claims engine with it, so the page loads it only for a file that has one. */
export interface GroundEngine {
  visit: Visitor;
  flow(main: Task, checker: Checker): Flow;
  /** Of `claims` in a case. */
  claimsType(): Type;
  prepare: typeof preparePass;
}

const titles = {
  extract: 'Take facts, with quotes',
  derive: 'Reason with no values',
  check: 'Cross-check the values',
  answer: 'Answer from the claims',
};

const visit: Visitor = (node, { checker, scope, place, conditional }) => {
  if (place !== 'file' || conditional) return undefined;
  if (checker.hasTasks) return void checker.reporter.report('ground-with-tasks', node);
  const { names } = (checker.ground ??= { from: node.from, to: node.args.to, line: node.line, names: [] });
  for (const named of checker.argumentsOf('list', node) ?? []) {
    const check = (): boolean => expectKind(named, checkExpression(named, scope, checker), ['string', 'list'], checker);
    if (named.kind !== 'name') checker.reporter.report('ground-needs-name', named);
    else if (checker.passes(check) && !names.includes(named.name)) names.push(named.name);
  }
  return undefined;
};

/** Each pass needs all before it, and goes on without one that the person skips. */
function flow({ body, output }: Task, { ground, usedTools }: Checker): Flow {
  const { from, to, line } = ground!;
  const tasks = passIds.map((id, index): FlowTask => ({
    ...{ id, title: titles[id], from, to, line, lastLine: line, body },
    output: id === 'answer' ? output : { form: 'code', type: outputForms.code.type, line },
    needs: passIds.slice(0, index),
    tools: id === 'answer' ? [...usedTools] : [],
    ...{ reads: [], looksBack: [], after: [], next: [], loops: [], choosers: [] },
    reachable: { next: [], isCertain: false },
  }));
  return { tasks: new Map(tasks.map((task) => [task.id, task])), order: [...passIds] };
}

function claimsType(): Type {
  const names = listOf(stringType);
  const fields = {
    ...{ unverified: names, tainted: names, diverging: names, agreeing: names, circular: names },
    values: { kind: 'map', value: anyType } as const,
    source: stringType,
  };
  return { kind: 'object', fields: Object.entries(fields).map(([name, type]) => ({ name, type, optional: false })) };
}

export const grounding: GroundEngine = { visit, flow, claimsType, prepare: preparePass };
