import { listNames } from '../../base/names.ts';
import type { Item } from '../../syntax/ast.ts';
import type { Checker } from '../checks/checker.ts';
import type { Body, Flow, FlowTask, Step } from '../program.ts';
import { Folder } from './fold.ts';
import { wayBetween, type Edges } from './graph.ts';
import { arrange, checkCycles, findLookingBack, flatten } from './order.ts';

/** Puts the checked tasks together, and reports what shows only among them. `main` is the file outside them. */
export function checkFlow(main: Body, items: readonly Item[], checker: Checker): Flow {
  const { reporter, result } = checker;
  const tasks = new Map(Array.from(checker.tasks.values(), (task) => [task.id, task]));
  const folder = new Folder(checker, main);
  const shared = sharedPart(main);
  const sharedTools = toolsIn(shared);
  for (const task of tasks.values()) {
    task.reachable = folder.choicesOf(task);
    task.body = {
      variables: [...shared.variables, ...task.body.variables],
      steps: [...shared.steps, ...task.body.steps],
    };
    if (!task.action) task.tools = [...new Set([...sharedTools, ...task.tools])];
  }
  reportLooseText(items, checker);
  findLookingBack(tasks);
  if (!checkCycles(tasks, reporter)) return { tasks, order: [], result };
  const flow = { tasks, order: arrange(tasks), result };
  // A line with a mistake may be the one that chooses or reads a task.
  if (!reporter.errorCount) reportIdle(flow, checker);
  return flow;
}

/** The briefs, settings and tools of a body. */
function sharedPart({ variables, steps }: Body): Body {
  const kept = steps.flatMap((step): Step[] => {
    if (step.kind === 'if')
      return [{ ...step, arms: step.arms.map((arm) => ({ ...arm, body: sharedPart(arm.body) })) }];
    if (step.kind === 'for' || step.kind === 'optional') return [{ ...step, body: sharedPart(step.body) }];
    return step.kind === 'brief' || step.kind === 'setting' || step.kind === 'tool' ? [step] : [];
  });
  return { variables, steps: kept };
}

function toolsIn({ steps }: Body): string[] {
  return steps.flatMap((step) => {
    if (step.kind === 'if') return step.arms.flatMap(({ body }) => toolsIn(body));
    return step.kind === 'for' ? toolsIn(step.body) : step.kind === 'tool' ? step.name : [];
  });
}

function reportLooseText(items: readonly Item[], checker: Checker): void {
  items.forEach((item, index) => {
    const name = item.kind === 'directive' ? item.name : '';
    const startsText = item.kind === 'text' && items[index - 1]?.kind !== 'text';
    if (startsText || /^(user|assistant|examples?)$/.test(name))
      checker.reporter.report('text-not-sent', item, 'outside the tasks');
    else if (item.kind === 'directive' && /^(if|elif|else|for|optional)$/.test(name))
      reportLooseText(item.block, checker);
  });
}

function reportIdle({ tasks, order, result }: Flow, { reporter, taskScope }: Checker): void {
  const all = [...tasks.values()];
  const awaited = new Set(all.flatMap(({ needs }) => needs));
  const heads = new Set(all.flatMap(({ loops }) => loops));
  const last = all.findLast(({ id }) => id !== 'END');
  const ids = flatten(order).map(({ id }) => id);
  for (const task of [...ids, 'END'].flatMap((id) => tasks.get(id) ?? [])) {
    const { id, rounds, choosers, next, tools, action } = task;
    // A loop may yet choose a task that the first round skips.
    const reason = heads.has(id) && choosers.length ? undefined : whyNever(task, tasks);
    if (reason) task.neverRuns = true;
    if (reason) reporter.report('task-never-runs', task, id, reason);
    if (rounds && !heads.has(id)) reporter.report('unused-rounds', rounds.at, id);
    if (!reason && isEndless(task, tasks)) reporter.report('endless-loop', task, id);
    const mayBeResult = !result && (task === last || last?.choosers.length || choosers.length);
    const hasEffect = action || tools.length || next.length || id === 'END';
    if (!reason && !mayBeResult && !hasEffect && !awaited.has(id) && !taskScope.get(id)?.used)
      reporter.report('unused-task', task, id);
  }
}

/** Whatever it is told, it chooses the one task, and so does each after that, back to itself. */
function isEndless(first: FlowTask, tasks: Flow['tasks']): boolean {
  const onlyChoice: Edges = (id) => {
    const { isCertain = false, next = [] } = tasks.get(id)?.reachable ?? {};
    return isCertain && next.length === 1 ? next : [];
  };
  return first.loops.length > 0 && !!wayBetween(first.id, first.id, onlyChoice);
}

function whyNever({ id, reads, after, choosers }: FlowTask, tasks: Flow['tasks']): string | undefined {
  const never = (other: string): boolean => !!tasks.get(other)!.neverRuns;
  if (choosers.length && choosers.every((other) => never(other) || !tasks.get(other)!.reachable.next.includes(id)))
    return 'no `@next` that names it is ever reached';
  if (reads.some(never)) return `it reads ${listNames(reads.filter(never))}, which never runs`;
  if (after.length && after.every(never)) return 'nothing in its `@after` ever runs';
  const chooserOf = new Map<string, string>();
  for (const task of [id, ...reads].map((other) => tasks.get(other)!)) {
    const [chooser, second] = task.choosers;
    if (chooser === undefined || second !== undefined || tasks.get(chooser)!.loops.length) continue;
    const rival = chooserOf.get(chooser);
    if (rival)
      return `\`${chooser}\` chooses only one of ${listNames([rival, task.id])}, and it needs both. Read them with \`??\``;
    chooserOf.set(chooser, task.id);
  }
  return undefined;
}
