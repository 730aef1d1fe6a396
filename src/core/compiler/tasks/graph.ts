// Plain algorithms on tasks. None recurses along edges, as a chain of tasks may be longer than the stack is deep.

export type Edges = (id: string) => readonly string[];

/** The strongly connected components among `ids`, each after those that lead to it (Tarjan). */
export function components(ids: readonly string[], edges: Edges): string[][] {
  const within = new Set(ids);
  const marks = new Map<string, { index: number; low: number; isOpen: boolean }>();
  const stack: string[] = [];
  const found: string[][] = [];
  for (const root of ids.toReversed()) {
    const path: { id: string; rest: string[] }[] = [];
    const enter = (id: string): void => {
      marks.set(id, { index: marks.size, low: marks.size, isOpen: true });
      stack.push(id);
      path.push({ id, rest: edges(id).filter((other) => within.has(other)) });
    };
    if (!marks.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const own = marks.get(top.id)!;
      const next = top.rest.pop();
      const seen = next === undefined ? undefined : marks.get(next);
      if (seen?.isOpen) own.low = Math.min(own.low, seen.index);
      else if (next !== undefined && !seen) enter(next);
      if (next !== undefined) continue;
      path.pop();
      const parent = path.at(-1) && marks.get(path.at(-1)!.id)!;
      if (parent) parent.low = Math.min(parent.low, own.low);
      if (own.low < own.index) continue;
      found.push(stack.splice(stack.lastIndexOf(top.id)));
      for (const id of found.at(-1)!) marks.get(id)!.isOpen = false;
    }
  }
  return found.reverse();
}

/** A shortest way of at least one edge, with both its ends. */
export function wayBetween(from: string, to: string, edges: Edges): string[] | undefined {
  const cameFrom = new Map<string, string | undefined>([[from, undefined]]);
  for (const id of cameFrom.keys()) {
    for (const next of edges(id)) {
      if (next === to) {
        const way = [to];
        for (let at: string | undefined = id; at !== undefined; at = cameFrom.get(at)) way.push(at);
        return way.reverse();
      }
      if (!cameFrom.has(next)) cameFrom.set(next, id);
    }
  }
  return undefined;
}

/** Every edge, as a walk in depth from each of `roots` in turn comes to it. */
export function edgesInDepth(roots: readonly string[], edges: Edges): [from: string, to: string][] {
  const seen = new Set<string>();
  const walked: [string, string][] = [];
  const pending: [from: string | undefined, to: string][] = roots.toReversed().map((id) => [undefined, id]);
  for (let edge = pending.pop(); edge; edge = pending.pop()) {
    const [from, id] = edge;
    if (from !== undefined) walked.push([from, id]);
    if (seen.has(id)) continue;
    seen.add(id);
    for (const next of edges(id).toReversed()) pending.push([id, next]);
  }
  return walked;
}
