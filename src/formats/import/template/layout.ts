// Lays a template out as lines of Parlance. A template may open a block anywhere, and a directive needs a line.

import type { Role } from '../../../core/base/message.ts';
import { block, comment, directive, lines, paragraphs, text, type Piece } from '../write.ts';
import { inline } from './inline.ts';
import type { Notes } from './notes.ts';
import { stringOf, type Node, type RoleChoice } from './nodes.ts';

type Control = Extract<Node, { kind: 'if' | 'for' }>;

const isControl = (node: Node): node is Control => node.kind === 'if' || node.kind === 'for';
const branchesOf = (node: Control): Node[][] => (node.kind === 'if' ? [node.then, node.otherwise] : [node.body]);
const isSilent = (node: Node): boolean => node.kind === 'comment' || (node.kind === 'text' && !node.text);
const isBlank = (node: Node): boolean =>
  node.kind === 'comment' || (node.kind === 'text' && !/[^\s\0]/.test(node.text));

export function changesRole(node: Node): boolean {
  return isControl(node) ? branchesOf(node).some((nodes) => nodes.some(changesRole)) : node.kind === 'role';
}

/** No expression can join an image to text. */
function holdsImage(node: Node): boolean {
  if (isControl(node)) return branchesOf(node).some((nodes) => nodes.some(holdsImage));
  return node.kind === 'value' && node.value.input?.written === 'image';
}

/** Whether it gives whole lines, or nothing. */
function endsLine(nodes: readonly Node[]): boolean {
  const position = nodes.findLastIndex((node) => !isSilent(node) && !isControl(node));
  const last = nodes[position];
  if (last && !(last.kind === 'text' && last.text.endsWith('\n'))) return false;
  return nodes.slice(position + 1).every((node) => !isControl(node) || branchesOf(node).every(endsLine));
}

/** The white space at a message's end is not sent, so its last block may as well end a line. */
function closed(nodes: readonly Node[]): Node[] {
  const position = nodes.findLastIndex((node) => !isBlank(node));
  const last = nodes[position];
  const before = nodes.slice(0, position);
  const end: Node[] = [{ kind: 'text', text: '\n' }];
  if (last?.kind !== 'if' || !endsLine(before)) return [...nodes];
  const close = (branch: Node[]): Node[] => (endsLine(branch) ? branch : [...branch, ...end]);
  return [
    ...before,
    { ...last, then: close(last.then), otherwise: close(last.otherwise) },
    ...nodes.slice(position + 1),
  ];
}

export class Layout {
  /** Nothing so far needs a declared name: no directive that reads one, and no placeholder but a bare name. */
  isSimple = true;
  hasTurn = false;
  private role: Role | RoleChoice[] = 'user';
  /** The line of a block that changes the role, until the next role is named. */
  private unsettled?: number;
  private roleLine?: number;

  /** Without `declares`, an input is not wrapped in tags, and so needs no `raw`. */
  constructor(
    private readonly notes: Notes,
    private readonly declares: boolean,
    private readonly language: string,
  ) {}

  /** `isTop` lets the user's text stand with no directive. */
  turns(nodes: readonly Node[], isTop: boolean): string {
    const parts: string[] = [];
    let run: Node[] = [];
    let wasBare = false;
    const flush = (): void => {
      const { role } = this;
      const [first, second] = run.filter((node) => !isBlank(node));
      const hasText = !!first;
      // A value that is a whole turn is not wrapped.
      const isWhole = first?.kind === 'value' && !second && role !== 'system' && (this.declares || this.hasTurn);
      const remarks = run.filter((node) => node.kind === 'comment');
      if (isWhole) parts.push(this.lines(remarks, true));
      const source = isWhole ? `{{${first.value.code}}}` : this.lines(closed(run), true).trim();
      if (isWhole) this.isSimple &&= !!first.value.input;
      run = [];
      if (!hasText) return void parts.push(source);
      if (this.unsettled)
        this.notes.add(
          this.unsettled,
          'A role changes within this block. Text in it or after it, up to the next role, is a message of its own whichever way it goes.',
        );
      if (role === 'system' && this.hasTurn)
        this.notes.add(this.roleLine, 'Parlance has one system message, so this text goes before the turns.');
      this.hasTurn ||= role !== 'system';
      const isBare = role === 'user' && isTop && !wasBare && !isWhole;
      wasBare = isBare || (wasBare && role === 'system');
      const turn = (name: string): string =>
        source.startsWith('@') ? block(`@${name}`, [source]) : directive(name, source);
      if (typeof role === 'string') return void parts.push(isBare ? source : turn(role));
      this.isSimple = false;
      const arms = role.map(({ test, role }, index) => block(`@${index ? 'elif' : 'if'} ${test}`, [turn(role)]));
      parts.push(lines([...arms, block('@else', [turn('user')])]));
    };
    for (const node of nodes) {
      if (!changesRole(node)) {
        run.push(node);
        continue;
      }
      flush();
      if (node.kind === 'role') [this.role, this.roleLine, this.unsettled] = [node.role, node.line, undefined];
      else parts.push(this.turnsUnder(node as Control));
    }
    flush();
    return paragraphs(parts);
  }

  private turnsUnder(node: Control): string {
    const before = this.role;
    const hadTurn = this.hasTurn;
    let [after, hasTurn] = [before, hadTurn];
    const source = this.control(node, (nodes) => {
      [this.role, this.unsettled, this.hasTurn] = [before, node.line, hadTurn];
      const written = this.turns(nodes, false);
      hasTurn ||= this.hasTurn;
      if (nodes.some(changesRole)) after = this.role;
      return written;
    });
    this.role = typeof after === 'string' ? after : 'user';
    [this.unsettled, this.hasTurn] = [node.line, hasTurn];
    return source;
  }

  private control(node: Control, write: (nodes: readonly Node[]) => string, word = 'if'): string {
    this.isSimple = false;
    const under = (head: string, source: string): string =>
      block(head, [/^(?!@#)./m.test(source) ? source : lines([source, '{{null}}'])]);
    if (node.kind === 'for')
      return under(`@for ${node.item}${node.index ? `, ${node.index}` : ''} in ${node.list.code}`, write(node.body));
    const first = under(`@${word} ${node.test.code}`, write(node.then));
    const [only, ...others] = node.otherwise.filter((part) => !isSilent(part));
    if (!only) return first;
    const isChain = only.kind === 'if' && !others.length && (changesRole(only) || branchesOf(only).every(endsLine));
    return lines([first, isChain ? this.control(only, write, 'elif') : under('@else', write(node.otherwise))]);
  }

  /** Nodes with no change of role, which begin at the start of a line. */
  private lines(nodes: readonly Node[], isMessage: boolean): string {
    const parts: string[] = [];
    let pieces: Piece[] = [];
    let isAtStart = true;
    let followsDirective = false;
    const flush = (): void => {
      if (!pieces.length) return;
      const written = this.text(pieces).replace(/\n$/, '');
      // A message may open with comments, and an indent after them would open a block.
      const source = isMessage && parts.every((part) => part.startsWith('@#')) ? written.trimStart() : written;
      // Indented, it would be in the block above.
      parts.push(
        followsDirective
          ? source.replace(/^(\s*\n)?([ \t]+)(?=\S)/, (_, blank = '', indent) => blank + this.spelled(indent))
          : source,
      );
      pieces = [];
    };
    const comments: string[] = [];
    for (const node of nodes) {
      if (node.kind === 'comment') {
        const written = node.text.trim() && comment(node.text.replace(/^[ \t]+/gm, ''));
        // Within text, a comment could fall in a code fence, or close up blank lines.
        if (written) (pieces.length ? comments : parts).push(written);
      } else if (node.kind === 'text') {
        if (node.text) isAtStart = pieces.push(node.text) > 0 && node.text.endsWith('\n');
      } else if (isControl(node) && ((isAtStart && branchesOf(node).every(endsLine)) || holdsImage(node))) {
        flush();
        parts.push(this.control(node, (branch) => this.block(branch, node.line)));
        isAtStart = followsDirective = true;
      } else {
        const value = inline(node);
        this.isSimple &&= !!value.input;
        pieces.push({ expression: value.code });
        isAtStart = false;
      }
    }
    flush();
    const source = parts.join('\n');
    return lines([...comments, isMessage ? source.trim() : source]);
  }

  private spelled(characters: string): string {
    this.isSimple = false;
    return `{{${stringOf(characters)}}}`;
  }

  /** A block loses its common indent, and the blank lines at its end. */
  private block(nodes: readonly Node[], line: number): string {
    let source = this.lines(nodes, false);
    const isEmpty = nodes.every(isSilent);
    if (/\S/.test(source) && !/^[^\s@]|^@[^#]/m.test(source)) {
      if (/^\s+([-*+]|\d+\.) /.test(source)) source = source.replace(/^[ \t]+/gm, (indent) => this.spelled(indent));
      else this.notes.once(line, 'Text that is indented within a block is sent without that indent.');
    }
    return isEmpty ? source : source.replace(/(^|\n)[ \t]*$/, `$1${this.spelled('')}`);
  }

  private text(given: readonly Piece[]): string {
    const slot = '\0';
    const expressions = given.flatMap((piece) => (typeof piece === 'string' ? [] : piece.expression));
    const all = given.map((piece) => (typeof piece === 'string' ? piece.replaceAll(slot, '') : slot)).join('');
    const pieces: Piece[] = [];
    let next = 0;
    let isFenced = false;
    const rows = all.split('\n').map((row) => {
      const isMark = /^[ \t]*(```|~~~)/.test(row);
      if (isMark) isFenced = !isFenced;
      const isAlone = this.declares && row.trim() === slot;
      if (isAlone)
        this.notes.once(
          undefined,
          `\`raw\` sends a value as ${this.language} does. Take it away, and the value is wrapped in tags that mark it as material.`,
        );
      const codes = expressions
        .slice(next, (next += row.split(slot).length - 1))
        .map((code) => (isAlone ? `raw(${code})` : code));
      return { row, codes, isMark, isFenced };
    });
    // In a code fence only a placeholder that starts with a name is read, so there is no fence around any other.
    const fenced = rows.filter(({ isFenced }) => isFenced).flatMap(({ codes }) => codes);
    const breaksFences = fenced.some((code) => !/^[\p{ID_Continue}.?]+$/u.test(code));
    if (fenced.length) this.isSimple = false;
    for (const [position, { row, codes, isMark }] of rows.entries()) {
      const [, indent = '', mark] = (isMark && breaksFences && /^([ \t]*)([`~]+)/.exec(row)) || [];
      pieces.push(position ? '\n' : '', indent);
      if (mark) pieces.push({ expression: stringOf(mark) });
      for (const [index, part] of row
        .slice(indent.length + (mark?.length ?? 0))
        .split(slot)
        .entries())
        pieces.push(...(index ? [{ expression: codes[index - 1]! }] : []), part);
    }
    const source = text(pieces);
    if (source.includes('{{"')) this.isSimple = false;
    return source;
  }
}
