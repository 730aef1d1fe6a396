import type { SyntaxNode } from '@lezer/common';
import { directiveNamed, type Directive, type Place } from '../directives/table.ts';
import { lineParser } from '../syntax/parser.ts';

/** What the line layer knows of a place in the source. */
export interface LineContext {
  /** The innermost node of the line. */
  node: SyntaxNode;
  /** The line is taken as written: a comment, or part of a literal block. */
  literal: boolean;
  fenced: boolean;
  /** The directives whose blocks the line stands in, innermost first. */
  owners: { name: string; directive: Directive }[];
}

export function lineContext(source: string, offset: number): LineContext {
  const atLineStart = offset === 0 || source[offset - 1] === '\n';
  const node = lineParser.parse(source).resolveInner(offset, atLineStart ? 1 : -1);
  const context: LineContext = { node, literal: /^(Comment|LiteralLine)$/.test(node.name), fenced: false, owners: [] };
  for (let outer: SyntaxNode | null = node; outer; outer = outer.parent) {
    context.fenced ||= outer.name === 'Fence';
    const header = outer.name === 'Directive' ? outer.firstChild : null;
    if (!header || !source.slice(header.to, offset).includes('\n')) continue;
    const name = source.slice(header.from, header.to).trim().slice(1);
    context.owners.push({ name, directive: directiveNamed(name)! });
  }
  return context;
}

const placeOfOwner: Record<string, Place> = {
  task: 'task',
  next: 'text',
  example: 'example',
  case: 'case',
  cases: 'case',
  tool: 'tool',
  require: 'requirement',
};

/** Whether the checker would let this directive stand there. */
export function mayStand({ places, conditional }: Directive, { owners }: LineContext): boolean {
  const owner = owners.find(({ name, directive }) => directive.group !== 'Control' && name !== 'optional');
  const place = owner ? (placeOfOwner[owner.name] ?? (owner.directive.form === 'text' ? 'text' : undefined)) : 'file';
  return place !== undefined && places.includes(place) && (owners[0] === owner || !!conditional);
}
