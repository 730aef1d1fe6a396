// The expression of one tag, as `@huggingface/jinja` parses it. The package exports no types for its tree.

import { parse, tokenize } from '@huggingface/jinja';
import { giveUp } from '../template/typing.ts';

export type Expression =
  | { type: 'Identifier' | 'StringLiteral'; value: string }
  | { type: 'IntegerLiteral' | 'FloatLiteral'; value: number }
  | { type: 'ArrayLiteral' | 'TupleLiteral'; value: Expression[] }
  | { type: 'ObjectLiteral'; value: Map<Expression, Expression> }
  | { type: 'MemberExpression'; object: Expression; property: Expression; computed: boolean }
  | { type: 'SliceExpression'; start?: Expression; stop?: Expression; step?: Expression }
  | { type: 'CallExpression'; callee: Expression; args: Expression[] }
  | { type: 'KeywordArgumentExpression'; key: { value: string }; value: Expression }
  | { type: 'BinaryExpression'; operator: { value: string }; left: Expression; right: Expression }
  | { type: 'UnaryExpression'; operator: { value: string }; argument: Expression }
  | { type: 'FilterExpression'; operand: Expression; filter: Expression }
  | { type: 'TestExpression'; operand: Expression; negate: boolean; test: { value: string } }
  | { type: 'SelectExpression'; lhs: Expression; test: Expression }
  | { type: 'Ternary'; condition: Expression; trueExpr: Expression; falseExpr: Expression };

export type Of<T extends Expression['type']> = Expression & { type: T };

function parsed<T>(template: string): T {
  try {
    const { body } = parse(tokenize(template));
    if (body.length === 1) return body[0] as T;
  } catch {
    // Its messages name its own tokens, which would tell a person nothing.
  }
  return giveUp('cannot be read');
}

/** The parser takes no argument after a test, nor JavaScript's `===`, which Nunjucks has. */
function respelled(code: string): string {
  return code.replace(
    /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|([!=]=)=|\bis (not )?divisibleby(?:\((\w+)\)| (\d+))/g,
    (all, equality?: string, not?: string, inBrackets?: string, bare?: string) =>
      equality ?? ((inBrackets ?? bare) ? `% ${inBrackets ?? bare} ${not ? '!=' : '=='} 0` : all),
  );
}

export const parseExpression = (code: string): Expression => parsed(`{{ ${respelled(code)} }}`);

export const parseLoop = (code: string): { loopvar: Expression; iterable: Expression } =>
  parsed(`{% for ${respelled(code)} %}{% endfor %}`);

export const parseSet = (code: string): { assignee: Expression; value: Expression } =>
  parsed(`{% set ${respelled(code)} %}`);

export function nameOf(node: Expression): string | undefined {
  return node.type === 'Identifier' ? node.value : undefined;
}

/** The name and the arguments of `name` or `name(…)`. */
export function callOf(node: Expression): { name: string; args: Expression[] } {
  const isCall = node.type === 'CallExpression';
  return { name: nameOf(isCall ? node.callee : node) ?? giveUp('cannot be read'), args: isCall ? node.args : [] };
}

/** The arguments in the order of `parameters`, however they were given. */
export function inOrder(args: readonly Expression[], parameters: readonly string[]): (Expression | undefined)[] {
  const ordered = parameters.map((): Expression | undefined => undefined);
  for (const [index, argument] of args.entries()) {
    const isNamed = argument.type === 'KeywordArgumentExpression';
    const position = isNamed ? parameters.indexOf(argument.key.value) : index;
    if (position < 0 || position >= parameters.length) giveUp('has an argument with no counterpart here');
    ordered[position] = isNamed ? argument.value : argument;
  }
  return ordered;
}
