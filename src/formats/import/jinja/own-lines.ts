import { textNode, type Node } from '../template/nodes.ts';

/** `{% if a %}A line.{% endif %}`, alone on its line, takes the line's end into its branches, and so can be an `@if`. */
export function withOwnLines(nodes: Node[]): Node[] {
  const ended = (branch: Node[]): Node[] => {
    const [only, other] = branch;
    if (only?.kind === 'if' && !other) return [{ ...only, then: ended(only.then), otherwise: ended(only.otherwise) }];
    return branch.length ? [...branch, textNode('\n')] : branch;
  };
  const endsWithin = (branch: Node[]): boolean => {
    const last = branch.at(-1);
    return last?.kind === 'value' || (last?.kind === 'text' && !last.text.endsWith('\n'));
  };
  for (const [index, node] of nodes.entries()) {
    const [before, after] = [nodes[index - 1], nodes[index + 1]];
    const startsLine =
      before?.kind === 'text' && (before.text.endsWith('\n') || (!before.text && nodes[index - 2]?.kind === 'if'));
    if (node.kind !== 'if' || !startsLine || after?.kind !== 'text' || after.text[0] !== '\n' || !endsWithin(node.then))
      continue;
    Object.assign(node, { then: ended(node.then), otherwise: ended(node.otherwise) });
    after.text = after.text.slice(1);
  }
  return nodes;
}
