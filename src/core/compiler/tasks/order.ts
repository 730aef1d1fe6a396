import type { Reporter } from '../../base/reporter.ts';
import type { FlowTask, Stage } from '../program.ts';
import { components, edgesInDepth, wayBetween, type Edges } from './graph.ts';

type Tasks = ReadonlyMap<string, FlowTask>;

/**
 * A check may read `fix.output ?? draft.output`, where `fix` follows it and leads back. It must not wait for `fix`. So
 * the tasks are arranged without such reads on trial, and a read stays out if its task does then follow in a loop.
 */
export function findLookingBack(tasks: Tasks): void {
  const isCandidate = ({ line, reads, after }: FlowTask, id: string): boolean =>
    tasks.get(id)!.line >= line && id !== 'END' && !reads.includes(id) && !after.includes(id);
  const readers = [...tasks.values()].filter((task) => task.needs.some((id) => isCandidate(task, id)));
  if (readers.length === 0) return;
  const trial = new Map(
    Array.from(tasks, ([id, task]): [string, FlowTask] => [
      id,
      { ...task, needs: task.needs.filter((need) => !isCandidate(task, need)), loops: [], choosers: [] },
    ]),
  );
  if (cyclesIn(trial).length > 0) return;
  const outerLoops = new Map(flatten(arrange(trial)).map(({ id, heads }) => [id, heads[0]]));
  const awaited: Edges = (id) => [...trial.get(id)!.needs, ...trial.get(id)!.choosers];
  for (const task of readers) {
    const loop = outerLoops.get(task.id);
    const follows = (id: string): boolean => id === task.id || !!wayBetween(id, task.id, awaited);
    task.looksBack = task.needs.filter(
      (id) => loop && isCandidate(task, id) && outerLoops.get(id) === loop && follows(id),
    );
    task.needs = task.needs.filter((id) => !task.looksBack.includes(id));
  }
}

/** Says whether the needs have no cycle. `END` waits for every task, so none may need it. */
export function checkCycles(tasks: Tasks, reporter: Reporter): boolean {
  const cycles = cyclesIn(tasks);
  for (const cycle of cycles) reporter.report('task-cycle', tasks.get(cycle[0]!)!, cycle);
  return cycles.length === 0;
}

function cyclesIn(tasks: Tasks): string[][] {
  const needs: Edges = (id) => tasks.get(id)!.needs;
  return components([...tasks.keys()], needs).flatMap((ids) => {
    const first = ids.reduce((a, b) => (tasks.get(a)!.from < tasks.get(b)!.from ? a : b));
    const cycle = (ids.length > 1 || needs(first).includes(first)) && wayBetween(first, first, needs);
    return cycle ? [cycle] : first !== 'END' && needs(first).includes('END') ? [[first, 'END', first]] : [];
  });
}

/** Tells each `@next` that leads back from those that lead on, and gives the order. The needs must have no cycle. */
export function arrange(tasks: Tasks): Stage[] {
  const ids = [...tasks.keys()].filter((id) => id !== 'END');
  const onward = new Map(ids.map((id): [string, string[]] => [id, []]));
  for (const id of ids) for (const need of tasks.get(id)!.needs) onward.get(need)!.push(id);
  const choices: Edges = (id) => tasks.get(id)!.next.filter((target) => target !== 'END');
  const all = new Map(ids.map((id) => [id, [...choices(id), ...onward.get(id)!]]));
  const groups = new Map(components(ids, (id) => all.get(id)!).flatMap((group) => group.map((id) => [id, group])));

  const roots = [...ids.filter((id) => !tasks.get(id)!.needs.length), ...ids];
  const placed = new Set<string>();
  for (const [from, to] of edgesInDepth(roots, (id) => all.get(id)!)) {
    if (!choices(from).includes(to) || placed.has(`${from} ${to}`)) continue;
    placed.add(`${from} ${to}`);
    const group = groups.get(from);
    const nearby: Edges = (id) => onward.get(id)!.filter((other) => groups.get(other) === group);
    // Asking for any way there, and not only the one walked, also finds a loop to a task that the chooser needs.
    if (from === to || (groups.get(to) === group && wayBetween(to, from, nearby))) tasks.get(from)!.loops.push(to);
    else {
      onward.get(from)!.push(to);
      tasks.get(to)!.choosers.push(from);
    }
  }
  const rank = new Map(components(ids, (id) => onward.get(id)!).map(([id], index) => [id!, index]));
  for (const { choosers } of tasks.values()) choosers.sort((a, b) => rank.get(a)! - rank.get(b)!);
  return nest(ids, tasks, onward, rank);
}

/** Each cycle becomes a loop around its earliest target. Without the ways back to that, it may hold further loops. */
function nest(ids: string[], tasks: Tasks, onward: Map<string, string[]>, rank: Map<string, number>): Stage[] {
  const heads = new Set<string>();
  const back: Edges = (id) => tasks.get(id)!.loops.filter((target) => !heads.has(target));
  const top: Stage[] = [];
  const pending = [{ ids, order: top }];
  for (let level = pending.pop(); level; level = pending.pop()) {
    for (const group of components(level.ids, (id) => [...onward.get(id)!, ...back(id)])) {
      const within = new Set(group);
      const targets = group.flatMap(back).filter((target) => within.has(target));
      const [head] = targets.sort((a, b) => rank.get(a)! - rank.get(b)!);
      if (head === undefined) {
        level.order.push(group[0]!);
        continue;
      }
      heads.add(head);
      const order: Stage[] = [];
      level.order.push({ head, order });
      pending.push({ ids: group, order });
    }
  }
  return top;
}

/** The tasks of these stages in their order, each with the heads of the loops around it. */
export function flatten(order: readonly Stage[]): { id: string; heads: string[] }[] {
  const flat: { id: string; heads: string[] }[] = [];
  const pending = order.map((stage) => ({ stage, heads: [] as string[] })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { stage, heads } = next;
    if (typeof stage === 'string') flat.push({ id: stage, heads });
    else {
      const deeper = [...heads, stage.head];
      for (const inner of stage.order.toReversed()) pending.push({ stage: inner, heads: deeper });
    }
  }
  return flat;
}
