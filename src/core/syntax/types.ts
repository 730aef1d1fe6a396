import type { SyntaxNode } from '@lezer/common';
import { refuse } from '../base/reporter.ts';
import { childrenOf, type ArgumentReader } from './argument-reader.ts';
import type { FieldSyntax, TypeSyntax } from './ast.ts';
import { lowerExpression } from './expressions.ts';

export function lowerType(node: SyntaxNode, reader: ArgumentReader, depth = 0): TypeSyntax {
  reader.guardDepth(depth);
  const { from, to } = reader.range(node);
  const children = childrenOf(node);
  const lower = (child: SyntaxNode): TypeSyntax => lowerType(child, reader, depth + 1);
  const [first, second] = children;

  switch (node.name) {
    case 'TypeName':
      return { kind: 'name', from, to, name: reader.name(node).text };
    case 'String':
      return { kind: 'literal', from, to, value: reader.string(node) };
    case 'NumberType':
      return { kind: 'literal', from, to, value: reader.number(first!) * (first!.from > node.from ? -1 : 1) };
    case 'UnionType':
      return { kind: 'union', from, to, options: children.map(lower) };
    case 'ListType':
      return { kind: 'list', from, to, item: lower(first!) };
    case 'GroupType':
      return lower(first!);
    case 'ObjectType':
      return { kind: 'object', from, to, fields: children.map((field) => lowerField(field, reader, depth + 1)) };
    case 'MapType':
      return { kind: 'map', from, to, key: reader.name(first!), value: lower(second!.firstChild!) };
    case 'TypeCall':
      return {
        kind: 'call',
        from,
        to,
        name: reader.name(first!),
        argument: lowerExpression(second!, reader, depth + 1),
      };
    default:
      return refuse('expression-too-deep', { from, to });
  }
}

export function lowerField(node: SyntaxNode, reader: ArgumentReader, depth = 0): FieldSyntax {
  const annotation = node.getChild('Annotation')?.firstChild ?? refuse('expression-too-deep', reader.range(node));
  const help = node.getChild('Help');
  return {
    kind: 'field',
    name: reader.key(node.firstChild!),
    optional: node.getChild('Optional') !== null,
    type: lowerType(annotation, reader, depth),
    help: help ? reader.string(help) : undefined,
  };
}
