import type { TaskOutline } from '../../core/compiler/compiled.ts';

export interface GraphNode {
  id: string;
  /** Absent for an `END` that is chosen, but is no task. */
  task?: TaskOutline;
}

export type LinkKind = 'need' | 'choice' | 'loop';

/** Between two nodes, by their indexes, in the direction in which a run moves. */
export interface Link {
  from: number;
  to: number;
  kind: LinkKind;
}

export interface TaskGraph {
  nodes: GraphNode[];
  links: Link[];
}

/** What there is to draw. A file with errors may name a task twice, or one that does not exist: those are left out. */
export function graphOf(tasks: readonly TaskOutline[]): TaskGraph {
  const nodes: GraphNode[] = [];
  const indexes = new Map<string, number>();
  const add = (node: GraphNode): void => {
    if (!indexes.has(node.id)) indexes.set(node.id, nodes.push(node) - 1);
  };
  for (const task of tasks) add({ id: task.id, task });
  if (nodes.some(({ task }) => task?.next.includes('END'))) add({ id: 'END' });

  const links = new Map<string, Link>();
  const link = (source: string, target: string, kind: LinkKind): void => {
    const [from, to] = [indexes.get(source), indexes.get(target)];
    if (from !== undefined && to !== undefined) links.set(`${from} ${to}`, { from, to, kind });
  };
  for (const { id, task } of nodes) for (const need of task?.needs ?? []) link(need, id, 'need');
  // A choice takes the place of a need between the same two, since it implies their order.
  for (const { id, task } of nodes) {
    for (const next of task?.next ?? []) link(id, next, task?.loops.includes(next) ? 'loop' : 'choice');
  }
  return { nodes, links: [...links.values()] };
}

/** A list may be written out in full, and that is too much for a label. */
const longestList = 60;

/** How a task differs from one plain call of a model: "for each of topics", "calls fetch". */
export function traitsOf({ each, kind, tools, agent, neverRuns }: TaskOutline): string[] {
  const traits = [
    neverRuns && 'never runs',
    each !== undefined && `for each of ${each.length > longestList ? 'a list' : each}`,
    kind === 'call' && `calls ${tools[0] ?? 'a tool'}`,
    kind === 'agent' && `runs ${agent ?? 'another prompt'}`,
    kind === 'model' && tools.length > 0 && `may use ${tools.join(', ')}`,
  ];
  return traits.filter((trait) => typeof trait === 'string');
}
