import type { SyntaxNode } from '@lezer/common';
import type { Range } from '../base/diagnostic.ts';
import { Refusal, refuse } from '../base/reporter.ts';
import { ArgumentReader, childrenOf } from './argument-reader.ts';
import type { Arguments } from './ast.ts';
import { lowerExpression } from './expressions.ts';
import { parseArguments, type ArgumentForm } from './parser.ts';
import { readPath } from './path.ts';
import { explainSyntaxError, nestsTooDeep } from './syntax-errors.ts';
import { lowerField, lowerType } from './types.ts';

/** The parser's child of that name, or what that child holds. */
function inside(node: SyntaxNode, name: string): SyntaxNode | undefined {
  return node.getChild(name)?.firstChild ?? undefined;
}

function ifPresent<T>(node: SyntaxNode | null | undefined, lower: (node: SyntaxNode) => T): T | undefined {
  return node ? lower(node) : undefined;
}

const lowerers: { [F in ArgumentForm]: (top: SyntaxNode, reader: ArgumentReader) => Arguments[F] } = {
  expression: (top, reader) => lowerExpression(top.firstChild!, reader),
  list: (top, reader) => childrenOf(top).map((item) => lowerExpression(item, reader)),
  input: (top, reader) => ({
    name: reader.name(top.firstChild!),
    optional: top.getChild('Optional') !== null,
    type: ifPresent(inside(top, 'Annotation'), (type) => lowerType(type, reader)),
    value: ifPresent(inside(top, 'Value'), (value) => lowerExpression(value, reader)),
    help: ifPresent(top.getChild('Help'), (help) => reader.string(help)),
  }),
  var: (top, reader) => ({ name: reader.name(top.firstChild!), value: lowerExpression(inside(top, 'Value')!, reader) }),
  type: (top, reader) => ({
    name: reader.name(top.firstChild!),
    type: ifPresent(top.firstChild!.nextSibling, (type) => lowerType(type, reader)),
  }),
  output: (top, reader) => lowerType(top.firstChild!, reader),
  field(top, reader) {
    const node = top.firstChild!;
    if (node.name === 'String') return { kind: 'choice', name: reader.key(node) };
    const field = lowerField(node, reader);
    const { type } = field;
    const isChoice = node.firstChild!.name === 'String' && !field.optional && field.help === undefined;
    return isChoice && type.kind === 'literal' && typeof type.value === 'string'
      ? { kind: 'choice', name: field.name, help: type.value }
      : field;
  },
  rule: (top, reader) => ({
    test: lowerExpression(top.firstChild!, reader),
    message: ifPresent(inside(top, 'Help'), (help) => reader.key(help)),
    code: ifPresent(top.getChild('Code'), (code) => reader.name(code)),
  }),
  loop(top, reader) {
    const [item, index] = top.getChildren('Definition').map((name) => reader.name(name));
    return { item: item!, index, list: lowerExpression(top.lastChild!, reader) };
  },
  table: (top, reader) => ({
    file: lowerExpression(top.firstChild!, reader),
    nearest: ifPresent(top.getChild('Number', 'Nearest'), (count) => ({
      ...reader.range(count),
      text: reader.text(count),
    })),
  }),
  task: (top, reader) => ({
    id: reader.name(top.firstChild!),
    title: ifPresent(top.getChild('Title'), (title) => reader.text(title)),
  }),
  call: (top, reader) => ({
    name: reader.name(top.firstChild!),
    args: top.getChildren('NamedArgument').map((argument) => ({
      name: reader.name(argument.firstChild!),
      value: lowerExpression(inside(argument, 'Value')!, reader),
    })),
  }),
};

export interface Read<F extends ArgumentForm> {
  value: Arguments[F];
  /** The arguments without their layout, for the spec hash. */
  canonical: string;
}

/** Reads a range of the source in one form, or throws a `Refusal`. `usage` is how a message says it should be written. */
export function readArguments<F extends ArgumentForm>(form: F, source: string, range: Range, usage?: string): Read<F> {
  const text = source.slice(range.from, range.to);
  const path = form === 'expression' && readPath(text, range.from);
  if (path) return { value: path as Arguments[F], canonical: text };
  if (nestsTooDeep(text)) refuse('expression-too-deep', range);
  const tree = parseArguments(form, text);
  if (typeof tree === 'number') throw new Refusal(explainSyntaxError(form, text, range, tree, usage));
  const reader = new ArgumentReader(source, range);
  return { value: lowerers[form](tree.topNode, reader), canonical: reader.canonical() };
}
