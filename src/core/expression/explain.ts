import { excerpt } from '../base/source.ts';
import type { Expression } from '../syntax/ast.ts';

const longestShown = 200;

/** The values behind a condition that came out as it should not have. `valueOf` gives nothing for what has no value. */
export function explainCondition(test: Expression, source: string, valueOf: (node: Expression) => unknown): string {
  const shown = (node: Expression): string => excerpt(JSON.stringify(valueOf(node)) ?? 'nothing', longestShown);

  function explain(node: Expression): string {
    if (node.kind === 'unary') return explain(node.operand);
    if (node.kind === 'binary' && node.operator === '&&') return explain(valueOf(node.left) ? node.right : node.left);
    if (node.kind === 'binary' && node.operator === '||') return `${explain(node.left)} ${explain(node.right)}`;
    if (node.kind === 'binary' && /^[=!<>]/.test(node.operator))
      return `It compared ${shown(node.left)} with ${shown(node.right)}.`;
    const parts =
      node.kind === 'call' ? [...(node.callee.kind === 'member' ? [node.callee.object] : []), ...node.args] : [node];
    return parts
      .filter(({ kind }) => kind !== 'literal' && kind !== 'regex' && kind !== 'arrow')
      .map((part) => `\`${excerpt(source.slice(part.from, part.to))}\` was ${shown(part)}.`)
      .join(' ');
  }

  return explain(test);
}
