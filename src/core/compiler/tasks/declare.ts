import { suggest } from '../../expression/context.ts';
import type { DirectiveNode, Item } from '../../syntax/ast.ts';
import { labelOf } from '../../syntax/text.ts';
import { anyType, listOf, stringType, type Type } from '../../types/type.ts';
import type { Checker } from '../checks/checker.ts';
import { checkOutput } from '../checks/contract.ts';
import type { FlowTask } from '../program.ts';
import { agentCallee, toolCallee, type CheckSource } from './callee.ts';

export function isTask(item: Item): item is DirectiveNode {
  return item.kind === 'directive' && item.name === 'task';
}

export function directivesNamed({ block }: DirectiveNode, ...names: string[]): DirectiveNode[] {
  return block.filter((item): item is DirectiveNode => item.kind === 'directive' && names.includes(item.name));
}

function lastLineOf({ line, block }: DirectiveNode, { from, end }: DirectiveNode): number {
  // What a block includes from other files lies outside its range.
  const last = block.findLast((item) => item.from > from && item.from < end);
  return last?.kind === 'directive' ? lastLineOf(last, last) : (last?.line ?? line);
}

/** Declares every task with the type of its output, so that tasks may read each other in any order. */
export function declareTasks(items: readonly Item[], checker: Checker, check: CheckSource): void {
  const { taskScope, reporter } = checker;
  for (const node of new Set(items.filter(isTask))) {
    if (reporter.full) return;
    const read = checker.argumentsOf('task', node);
    const id = read?.id ?? checker.salvageName(node.args);
    if (!id) continue;
    const [tail] = /^(?:-\p{ID_Continue}+)+/u.exec(checker.text({ from: id.to, to: node.args.to })) ?? [];
    if (tail) {
      const name = id.text + tail.replaceAll('-', '_');
      suggest(reporter.report('hyphen-in-task', { from: id.from, to: id.to + tail.length }, name), name);
      continue;
    }
    const task: FlowTask = {
      id: id.text,
      from: id.from,
      to: id.to,
      title: read?.title && labelOf(read.title.trim()),
      line: node.line,
      lastLine: lastLineOf(node, node),
      body: { variables: [], steps: [] },
      output: { form: 'text', type: stringType, line: node.line },
      ...{ needs: [], reads: [], looksBack: [], after: [], next: [], loops: [], choosers: [], tools: [] },
      reachable: { next: [], isCertain: false },
    };
    const gives = declareAction(node, task, checker, check);
    const outputs = directivesNamed(node, 'output').map((output) => checkOutput(output, checker));
    task.output = outputs.at(-1) ?? { ...task.output, type: gives ?? stringType };
    const type = directivesNamed(node, 'each').length ? listOf(task.output.type) : task.output.type;
    const fields = [{ name: 'output', optional: false, type, help: task.title }];
    const about = { kind: 'task', type: { kind: 'object', fields }, foreign: true } as const;
    if (checker.declare(id, taskScope, about)) checker.tasks.set(node, task);
  }
}

/** Gives the type of what the task's tool or prompt gives, if it has one. */
function declareAction(owner: DirectiveNode, task: FlowTask, checker: Checker, check: CheckSource): Type | undefined {
  const [node, second] = directivesNamed(owner, 'call', 'agent');
  if (!node) return undefined;
  if (second) checker.reporter.report('twice-in-task', second, '`@call` or `@agent`');
  const read = checker.argumentsOf('call', node);
  const callee =
    read && (node.name === 'call' ? toolCallee(read.name, checker) : agentCallee(read.name, checker, check));
  task.action = { name: callee?.name ?? read?.name.text ?? '', program: callee?.program, args: [] };
  if (node.name === 'call' && callee) task.tools.push(callee.name);
  if (read) checker.calls.set(task, { node, ...read, takes: callee?.takes ?? anyType });
  return callee?.gives ?? anyType;
}
