// A contract looks like YAML but is not, so it is read by lines.

import { excerpt } from '../../../core/base/source.ts';
import type { Note } from '../importer.ts';

export interface Located {
  text: string;
  line: number;
}

export interface Contract {
  line: number;
  version: string;
  /** Of a field with one value, the first item is that value. */
  fields: Map<string, Located[]>;
  /** Lines of the comment that are no field of a contract. */
  remarks: string[];
  /** From the end of the comment to the next contract. */
  code: string;
}

export const tag = /^[ \t]*(?:(?:\/\*+|\*|\/\/+)[ \t]*)?@llm\.contract\b[ \t]*([^\s*]*)/;

const lists = ['invariants', 'counterexamples', 'error_codes'];
const fieldNames = ['name', 'intent', 'input_schema', 'output_schema', ...lists];
const startsCode = /^\s*(?:export|function|async|const|declare)\s/;

export function readContracts(text: string, notes: Note[]): Contract[] {
  const lines = text.split('\n');
  const starts = lines.flatMap((line, index) => (tag.test(line) ? index : []));
  return starts.map((start, index) => readContract(lines.slice(start, starts[index + 1]), start + 1, notes));
}

function readContract(lines: readonly string[], first: number, notes: Note[]): Contract {
  const contract: Contract = {
    line: first,
    version: tag.exec(lines[0]!)![1] || 'v1',
    fields: new Map(),
    remarks: [],
    code: '',
  };
  const isInBlock = /^\s*\/?\*/.test(lines[0]!);
  let field = '';
  let isClosed = lines[0]!.trimEnd().endsWith('*/');
  let index = 1;
  for (; !isClosed && index < lines.length && !startsCode.test(lines[index]!); index++) {
    const line = first + index;
    isClosed = lines[index]!.trimEnd().endsWith('*/');
    const text = lines[index]!.trim()
      .replace(/\*\/$/, '')
      .replace(/^(\*+|\/\/+)/, '')
      .trim();
    const [, name, value = ''] = /^(\w+)[ \t]*[:：](.*)/.exec(text) ?? [];
    const items = contract.fields.get(field);
    const last = items?.at(-1);
    if (!text) field = field === 'intent' ? '' : field;
    else if (name && fieldNames.includes(name)) {
      const earlier = contract.fields.get((field = name));
      if (earlier && !lists.includes(name))
        notes.push({ line, message: `This \`${name}\` replaces \`${excerpt(earlier[0]?.text ?? '')}\`.` });
      const kept = (lists.includes(name) && earlier) || [];
      for (const item of itemsOn(name, value.trim())) kept.push({ text: item, line });
      contract.fields.set(name, kept);
    } else if (lists.includes(field) && text.startsWith('-')) items!.push({ text: text.slice(1).trim(), line });
    else if (field === 'intent' && !last && !name) items!.push({ text, line });
    else if (last && continues(field, text, name)) last.text += ` ${text}`;
    else {
      field = name ? '' : field;
      contract.remarks.push(text);
      notes.push({ line, message: `\`${excerpt(text)}\` is no part of a contract. It is kept as a comment.` });
    }
  }
  if (isInBlock && !isClosed) notes.push({ line: first, message: "The contract's comment is not closed." });
  contract.code = lines.slice(index).join('\n');
  return contract;
}

function itemsOn(name: string, value: string): string[] {
  if (!value || /^(\[\]|[>|]-?)$/.test(value)) return [];
  return name === 'error_codes' ? (value.match(/[^\s,"'[\]]+/g) ?? []) : [value];
}

function continues(field: string, text: string, name: string | undefined): boolean {
  if (field === 'counterexamples') return name === undefined || /reason$/.test(name);
  return (field === 'intent' || field === 'invariants') && !name && !text.startsWith('@');
}
