// Lines such as `system:` and `# user:`, with which Prompty and Prompt flow divide a template into messages.

import { own } from '../../../core/base/json.ts';
import type { Role } from '../../../core/base/message.ts';
import { changesRole } from './layout.ts';
import { textNode, tight, type Node, type RoleChoice } from './nodes.ts';
import type { Notes } from './notes.ts';

export const roleLine =
  /^[ \t]*(?:#[ \t]*)?(system|developer|user|assistant|function|tool)(\[[^\]\n]*\])?[ \t]*:[ \t]*$/im;

const roles: Record<string, Role> = {
  system: 'system',
  developer: 'system',
  user: 'user',
  human: 'user',
  assistant: 'assistant',
  ai: 'assistant',
  model: 'assistant',
};

export const roleNamed = (name: string): Role | undefined => own(roles, name.toLowerCase());

export const roleChoices = (role: string): RoleChoice[] =>
  (['assistant', 'system'] as const).map((name) => ({ test: `${role} == "${name}"`, role: name }));

/** `lineOf` gives the line of the original on which a node starts. */
export function withRoles(nodes: readonly Node[], notes: Notes, lineOf: (node: Node) => number): Node[] {
  const marked = new RoleReader(notes, lineOf).read(nodes, true, true);
  const first = marked.find((node) => node.kind !== 'comment' && (node.kind !== 'text' || node.text.trim()));
  if (!first || changesRole(first) || !marked.some(changesRole)) return marked;
  notes.add(lineOf(first), 'The text before the first role is taken for the system message.');
  return [{ kind: 'role', role: 'system', line: lineOf(first) }, ...marked];
}

class RoleReader {
  constructor(
    private readonly notes: Notes,
    private readonly lineOf: (node: Node) => number,
  ) {}

  /** `startsLine` and `endsLine` say whether the nodes have line ends before and after them. */
  read(given: readonly Node[], startsLine: boolean, endsLine: boolean): Node[] {
    const nodes = [...given];
    const result: Node[] = [];
    let isAtStart = startsLine;
    for (const [index, node] of nodes.entries()) {
      const next = nodes[index + 1];
      const isAtEnd = next ? next.kind === 'text' && /^[ \t]*\n/.test(next.text) : endsLine;
      const before = result.at(-1);
      const line = this.lineOf(given[index]!);
      if (node.kind === 'text') {
        for (const part of this.inText(node.text, isAtStart, isAtEnd, line)) result.push(part);
        const lastLine = node.text.slice(node.text.lastIndexOf('\n') + 1);
        isAtStart = (isAtStart || node.text.includes('\n')) && /^[ \t]*#?[ \t]*$/.test(lastLine);
      } else if (node.kind === 'if') {
        const [then, otherwise] = [node.then, node.otherwise].map((branch) => this.read(branch, isAtStart, isAtEnd));
        result.push({ ...node, then: then!, otherwise: otherwise! });
      } else if (node.kind === 'for') {
        result.push({ ...node, body: this.read(node.body, isAtStart, isAtEnd) });
      } else if (
        node.kind === 'value' &&
        isAtStart &&
        /role/i.test(node.written ?? node.value.code) &&
        next?.kind === 'text' &&
        /^[ \t]*:[ \t]*\n/.test(next.text)
      ) {
        if (before?.kind === 'text') result[result.length - 1] = textNode(before.text.trimEnd().replace(/#$/, ''));
        const role =
          node.value.type.kind === 'string' || node.value.type.kind === 'any'
            ? tight(node.value)
            : `string(${node.value.code})`;
        result.push({ kind: 'role', role: roleChoices(`${role}.toLowerCase()`), line });
        nodes[index + 1] = textNode(next.text.slice(next.text.indexOf('\n')));
      } else {
        result.push(node);
        isAtStart &&= node.kind !== 'value';
      }
    }
    return result;
  }

  private inText(text: string, startsLine: boolean, endsLine: boolean, firstLine: number): Node[] {
    const rows = text.split('\n');
    const nodes: Node[] = [];
    let kept = '';
    for (const [index, row] of rows.entries()) {
      const isLast = index === rows.length - 1;
      const [, name, attributes] = ((index || startsLine) && (!isLast || endsLine) && roleLine.exec(row)) || [];
      const line = firstLine + index;
      const role = name && roleNamed(name);
      if (name) {
        nodes.push(textNode(kept), { kind: 'role', role: role || 'user', line });
        kept = '';
        if (!role) this.notes.add(line, `A prompt has no role \`${name}\`, so this is a turn of the user.`);
        if (attributes) this.notes.add(line, `A turn cannot hold \`${attributes}\`, so that is left out.`);
      } else kept += isLast ? row : `${row}\n`;
    }
    return [...nodes, textNode(kept)];
  }
}
