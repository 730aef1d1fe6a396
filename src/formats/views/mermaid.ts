import type { TaskOutline } from '../../core/compiler/compiled.ts';
import { graphOf, traitsOf, type GraphNode, type LinkKind } from './task-graph.ts';

const arrows: Record<LinkKind, string> = { need: '-->', choice: '-.->', loop: '== again ==>' };

/** A label may hold HTML, Markdown and directives, so all but plain words is written as character codes. */
function escaped(text: string): string {
  const special = /[^\p{L}\p{M}\p{N} .,'?!/_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replace(special, (character) => `#${character.codePointAt(0)};`);
}

function shapeOf({ id, task }: GraphNode): string {
  const lines = [id, ...(task?.title ? [task.title] : []), ...(task ? traitsOf(task) : [])];
  const label = `"${lines.map(escaped).join('<br>') || ' '}"`;
  if (id === 'END') return `([${label}])`;
  if (task?.kind === 'call') return `{{${label}}}`;
  return task?.kind === 'agent' ? `[[${label}]]` : `[${label}]`;
}

/** The tasks as a Mermaid flowchart. Nodes are numbered, since a task's name may be a keyword there, such as `end`. */
export function mermaidOf(tasks: readonly TaskOutline[]): string {
  const { nodes, links } = graphOf(tasks);
  const name = (index: number): string => `t${index + 1}`;
  const lines = [
    ...nodes.map((node, index) => name(index) + shapeOf(node)),
    ...links.map(({ from, to, kind }) => `${name(from)} ${arrows[kind]} ${name(to)}`),
    ...nodes.flatMap(({ task }, index) => (task?.neverRuns ? `style ${name(index)} stroke-dasharray: 4 3` : [])),
  ];
  return `flowchart TD\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
