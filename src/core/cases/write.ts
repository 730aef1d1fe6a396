import { isObject, type Json, type JsonObject } from '../base/json.ts';
import { writeKey } from '../syntax/words.ts';

/** A case to be put into a source. */
export interface NewCase {
  title: string;
  inputs: JsonObject;
  reply?: string;
  followUps?: string[];
  /** As they stand after `@expect`. They are about the last reply. */
  expectations?: string[];
  /** What a judge is to decide about it. */
  rubric?: string;
}

/** Past this, a text that says one thing over and over is written as that. */
const longestSpelledOut = 400;

/** An expression that gives this value. */
export function writeValue(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(writeValue).join(', ')}]`;
  if (isObject(value)) {
    const entries = Object.entries(value).map(([key, item]) => `${writeKey(key)}: ${writeValue(item)}`);
    return entries.length ? `{ ${entries.join(', ')} }` : '{}';
  }
  if (typeof value !== 'string' || value.length <= longestSpelledOut) return JSON.stringify(value);
  const period = (value + value).indexOf(value, 1);
  return period < value.length
    ? `${JSON.stringify(value.slice(0, period))}.repeat(${value.length / period})`
    : JSON.stringify(value);
}

/** Whether an indented block gives exactly this text back. */
function suitsBlock(text: string): boolean {
  return /^\S[^]*\n[^]*\S$/.test(text) && !/[ \t]\n|(?![\n\t])[\p{Cc}\p{Cs}]|^[^\S\n]*@#/mu.test(text);
}

function binding(name: string, value: Json): string {
  if (typeof value !== 'string' || !suitsBlock(value)) return `${name} = ${writeValue(value)}`;
  return `${name} =\n${value.replace(/[^\n]+/g, '    $&')}`;
}

/** Text for the rest of a directive's line, quoted if it would not be read as written. */
function argument(text: string): string {
  return /^["\s]|[\p{Cc}\p{Cs}]|\s$|\\\{/u.test(text) ? JSON.stringify(text).replaceAll('{{', '{\\u007b') : text;
}

export function writeCase({ title, inputs, reply, followUps = [], expectations = [], rubric }: NewCase): string {
  const lines = [
    ...Object.entries(inputs).flatMap(([name, value]) => (value === null ? [] : binding(name, value))),
    ...(reply === undefined ? [] : [binding('output', reply)]),
    ...followUps.map((text) => `@user ${argument(text)}`),
    ...expectations.map((text) => `@expect ${text}`),
    ...(rubric ? [`@judge ${argument(rubric)}`] : []),
  ];
  return [`@case ${argument(title)}`, ...lines].join('\n  ');
}

/** What to put at the end of a source to add these cases or tables to it. */
export function appendix(source: string, blocks: readonly string[]): string {
  const gap = source.endsWith('\n\n') ? '' : source.endsWith('\n') ? '\n' : '\n\n';
  return `${gap}${blocks.join('\n\n')}\n`;
}
