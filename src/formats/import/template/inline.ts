// A condition or a loop that stands within a line, as one expression.

import { boolType, stringType } from '../../../core/types/type.ts';
import { stringOf, tight, type Node, type Value } from './nodes.ts';

/** Each `+` nests an expression one deeper, and a list does not. */
const longestSum = 20;

const textOf = (code: string, isLoose = false): Value => ({ code, type: stringType, isLoose });

export function joined(nodes: readonly Node[]): Value {
  const parts = nodes.flatMap((node) =>
    node.kind === 'comment' || (node.kind === 'text' && !node.text) ? [] : inline(node),
  );
  const texts = parts.map((part) =>
    part.type.kind === 'string' && !part.mayLack ? part : textOf(`string(${part.code})`),
  );
  if (texts.length > longestSum) return textOf(`[${texts.map(({ code }) => code).join(', ')}].join("")`);
  return texts.length > 1 ? textOf(texts.map(tight).join(' + '), true) : (texts[0] ?? textOf('""'));
}

/** `{{#unless @last}}, {{/unless}}` at the end of a loop. */
function separatorOf({ body, index, list }: Extract<Node, { kind: 'for' }>): Node[] | undefined {
  const last = body.findLast((node) => node.kind !== 'text' || node.text);
  const isBetween =
    last?.kind === 'if' && last.test.type === boolType && last.test.code === `${index} != ${tight(list)}.length - 1`;
  return isBetween && !last.otherwise.length && last.then.every(({ kind }) => kind === 'text')
    ? [last, ...last.then]
    : undefined;
}

export function inline(node: Node): Value {
  if (node.kind === 'value') return node.value;
  if (node.kind === 'if')
    return textOf(`${node.test.code} ? ${tight(joined(node.then))} : ${joined(node.otherwise).code}`, true);
  if (node.kind !== 'for') return textOf(stringOf(node.kind === 'text' ? node.text : ''));

  const { list, item, index } = node;
  const [between, ...separator] = separatorOf(node) ?? [];
  const each = joined(node.body.filter((part) => part !== between)).code;
  const items = list.mayLack ? `(${list.code} ?? [])` : tight(list);
  const readsIndex =
    index &&
    each
      .replace(/"(?:[^"\\]|\\.)*"/g, '')
      .split(/[^\p{ID_Continue}]+/u)
      .includes(index);
  const mapped =
    each === item || each === `string(${item})` ? '' : `.map(${readsIndex ? `(${item}, ${index})` : item} => ${each})`;
  return textOf(`${items}${mapped}.join(${joined(separator).code})`);
}
