// A condition is free text in a script. What reads as comparisons joined by `and`, `or` and `not` is taken apart here.

import { isInexact } from '../../../core/base/numbers.ts';

export type Scalar = string | number | boolean | null;

export interface Name {
  name: string;
  /** Written `{{name}}` or `@var name`, as a value that is given. */
  isMarked: boolean;
}

export type Operand = { value: Scalar } | Name;

/** With no operator it asks whether `left` holds. */
export interface Comparison {
  left: Operand;
  operator?: string;
  right?: Operand;
}

/** Comparisons, and between them brackets and Parlance's own `&&`, `||` and `!`. */
export type Condition = (Comparison | string)[];

const path = String.raw`[\p{ID_Start}_][\p{ID_Continue}.]*`;
const token = new RegExp(
  String.raw`\s*(?:"[^"]*"|'[^']*'|“[^”]*”|-?\d+(?:\.\d+)?|\{\{\s*${path}\s*\}\}|[$@]\{${path}\}|@var\s+${path}|is\s+not\b|${path}|[=!]==?|[<>]=?|&&|\|\||[=!()])`,
  'guy',
);
const longest = 150;

const joins = new Map(Object.entries({ and: '&&', '&&': '&&', or: '||', '||': '||' }));
const operators = new Map(Object.entries({ '=': '==', '===': '==', is: '==', '!==': '!=', 'is not': '!=' }));
const constants = new Map<string, Scalar>(Object.entries({ true: true, false: false, null: null, none: null }));

function operandOf(word = ''): Operand | undefined {
  if (/^["'“]/.test(word)) return { value: word.slice(1, -1) };
  if (/^-?\d/.test(word)) return { value: isInexact(word) ? word : Number(word) };
  if (constants.has(word.toLowerCase())) return { value: constants.get(word.toLowerCase()) ?? null };
  const name = word.replace(/^@var\s+|[$@{}\s]/g, '');
  return /^[\p{ID_Start}_]/u.test(name) ? { name, isMarked: name !== word } : undefined;
}

/** Gives nothing for a condition in words. */
export function readCondition(written: string): Condition | undefined {
  const source = written.replace(/[:：]$/, '').trim();
  const matches = source.match(token) ?? [];
  if (matches.length > longest || matches.join('') !== source) return undefined;
  const words = matches.map((word) => word.trim());
  const parts: Condition = [];
  let depth = 0;
  for (let at = 0; ;) {
    for (; /^(not|!|\()$/i.test(words[at] ?? ''); at++) {
      parts.push(words[at] === '(' ? '(' : '!');
      if (words[at] === '(') depth++;
    }
    const left = operandOf(words[at++]);
    const sign = (words[at] ?? '').toLowerCase().replace(/\s+/, ' ');
    const operator = operators.get(sign) ?? (/^([=!]=|[<>]=?)$/.test(sign) ? sign : undefined);
    const right = operator ? operandOf(words[(at += 2) - 1]) : undefined;
    if (!left || (operator && !right)) return undefined;
    const comparison = { left, operator, right };
    parts.push(...(operator && parts.at(-1) === '!' ? ['(', comparison, ')'] : [comparison]));
    for (; words[at] === ')' && depth > 0; at++, depth--) parts.push(')');
    if (at === words.length) return depth === 0 ? parts : undefined;
    const join = joins.get(words[at++]!.toLowerCase());
    if (!join) return undefined;
    parts.push(` ${join} `);
  }
}
