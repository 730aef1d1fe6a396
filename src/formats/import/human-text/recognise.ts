import { check } from '../../../core/compiler/check.ts';
import { directiveNamed } from '../../../core/directives/table.ts';
import type { Foreign } from '../importer.ts';
import { linesOf, type Line } from './parse.ts';
import { directiveWords } from './script.ts';

/** What is missing where a source is read without its servers and the folders around it. */
const lacks = /^(unknown-(tool|agent|file)|missing-file)$/;

/** Only a script is written so. */
function isOfScript({ word, rest, text, column }: Line): boolean {
  if (word === 'tool') return /^\S+\s+\S/.test(rest);
  if (word === 'var') return !/=\s*\S/.test(rest) || /=\s*(True|False|None|none)$/.test(rest);
  if (word === 'include') return !/^["']/.test(rest);
  if (word === 'if') return /\s(or|and)\s|^not\s|\{\{|@var\s|^result\./i.test(rest.replace(/"[^"]*"|'[^']*'/g, '""'));
  return word === 'endif' || word === 'lang' || (column === 0 && text.startsWith('# '));
}

function isOfParlance({ word, text }: Line): boolean {
  if (word && word !== 'elif' && !directiveWords.has(word)) return !!directiveNamed(word);
  return text.startsWith('@#') || /\{\{\s*(\w+\.)?output\b|^@if !?output\b/.test(text);
}

/** The two languages overlap, and what is valid in both is Parlance unless it is named as a script. */
export function recognise({ text, fileName, files }: Foreign): number {
  if (!text.includes('@task')) return 0;
  const lines = linesOf(text);
  if (!lines.some(({ word }) => word === 'task')) return 0;
  const signs = lines.filter(isOfScript).length;
  const against = lines.filter(isOfParlance).length;
  const isNamedOurs = /\.parl$/i.test(fileName);
  if (against > 0 && (isNamedOurs || signs <= against)) return 0;
  if (isNamedOurs && signs < 2) return 0;
  const errors = check(text, { files }).diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return !against && (signs ? /\.(dsl|txt)$/i : /\.dsl$/i).test(fileName) ? 0.6 : 0;
  if (errors.every(({ code }) => lacks.test(code))) return /\.(dsl|txt)$/i.test(fileName) ? 0.6 : 0;
  return signs > 0 ? 0.95 : 0.8;
}
