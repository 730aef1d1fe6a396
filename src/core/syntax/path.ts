import type { Expression } from './ast.ts';

const plainPath = /^(?!(?:true|false|null)\b)[A-Za-z_]\w*(?:\.[A-Za-z_]\w*){0,8}$/;

/**
 * Reads a name and its fields, such as `order.total`, as the grammar would. Most expressions are no more than that,
 * and starting the parser costs many times as much. Gives nothing for any other text.
 */
export function readPath(text: string, from: number): Expression | undefined {
  if (!plainPath.test(text)) return undefined;
  let path: Expression | undefined;
  for (let start = 0; start < text.length;) {
    const dot = text.indexOf('.', start);
    const end = dot < 0 ? text.length : dot;
    const name = text.slice(start, end);
    const to = from + end;
    path = path
      ? { kind: 'member', from, to, object: path, property: { from: from + start, to, text: name }, safe: false }
      : { kind: 'name', from, to, name };
    start = end + 1;
  }
  return path;
}
