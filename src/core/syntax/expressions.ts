import type { SyntaxNode } from '@lezer/common';
import { refuse } from '../base/reporter.ts';
import { childrenOf, type ArgumentReader } from './argument-reader.ts';
import type { BinaryOperator, Expression, UnaryOperator } from './ast.ts';

export function lowerExpression(node: SyntaxNode, reader: ArgumentReader, depth = 0): Expression {
  reader.guardDepth(depth);
  const { from, to } = reader.range(node);
  if (node.name === 'Name') return { kind: 'name', from, to, name: reader.name(node).text };
  const children = childrenOf(node);
  const lower = (child: SyntaxNode | undefined): Expression => lowerExpression(child!, reader, depth + 1);
  const [first, second, third] = children;

  switch (node.name) {
    case 'Number':
      return { kind: 'literal', from, to, value: reader.number(node) };
    case 'String':
      return { kind: 'literal', from, to, value: reader.string(node) };
    case 'Constant':
      return { kind: 'literal', from, to, value: JSON.parse(reader.text(node)) as boolean | null };
    case 'Regex':
      return { kind: 'regex', from, to, ...reader.regex(node) };
    case 'List':
      return { kind: 'list', from, to, items: children.map(lower) };
    case 'Object': {
      const entries = children.map(childrenOf).map(([name, value]) => {
        const key = reader.key(name!);
        return {
          key,
          value: value
            ? lower(value)
            : { kind: 'name' as const, from: key.from, to: key.to, name: key.text, shorthand: true as const },
        };
      });
      return { kind: 'object', from, to, entries };
    }
    case 'Group':
      return children.length === 1 ? { ...lower(first), from, to } : refuse('bad-parentheses', { from, to });
    case 'Member':
    case 'Index': {
      const object = lower(first);
      const safe = second!.name === 'SafeDot' || continuesSafeChain(object);
      return node.name === 'Member'
        ? { kind: 'member', from, to, object, property: reader.name(children.at(-1)!), safe }
        : { kind: 'index', from, to, object, index: lower(children.at(-1)), safe };
    }
    case 'Call':
      return { kind: 'call', from, to, callee: lower(first), args: children.slice(1).map(lower) };
    case 'Arrow': {
      const parameters = (first!.name === 'Group' ? childrenOf(first!) : [first!]).map((parameter) =>
        parameter.name === 'Name' ? reader.name(parameter) : refuse('bad-parameter', reader.range(parameter)),
      );
      return { kind: 'arrow', from, to, parameters, body: lower(second) };
    }
    case 'Unary':
      return { kind: 'unary', from, to, operator: reader.text(first!) as UnaryOperator, operand: lower(second) };
    case 'Binary': {
      // `===` and `!==` are other spellings of `==` and `!=`.
      const operator = reader.text(second!).slice(0, 2) as BinaryOperator;
      return { kind: 'binary', from, to, operator, left: lower(first), right: lower(third) };
    }
    case 'Conditional':
      return { kind: 'conditional', from, to, test: lower(first), then: lower(second), otherwise: lower(third) };
    default:
      // The parser cuts a tree short with an error node when it is far too deep.
      return refuse('expression-too-deep', { from, to });
  }
}

function continuesSafeChain(object: Expression): boolean {
  const link = object.kind === 'call' ? object.callee : object;
  return (link.kind === 'member' || link.kind === 'index') && link.safe;
}
