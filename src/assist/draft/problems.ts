// What can be wrong with a draft, besides what the compiler finds. A model reads these, and so does the person.

import type { Diagnostic } from '../../core/base/diagnostic.ts';
import type { Problem } from '../../core/base/problem.ts';
import { excerpt } from '../../core/base/source.ts';
import { draftLimits } from './assignment.ts';

const code = (text: string): string => `\`${excerpt(text.replaceAll('`', "'").trim(), 100)}\``;
const problem =
  <Args extends unknown[]>(code: string, message: (...args: Args) => string) =>
  (...args: Args): Problem => ({ code, message: message(...args) });

export const noSource = problem('no-source', () => 'The reply has no Parlance source in a fenced block.');
export const unclosedBlock = problem('no-source', () => 'A fenced block of the reply is never closed.');
export const unnamedBlocks = problem(
  'no-source',
  () => "The reply has several blocks, and not each has its file's name as a heading.",
);
export const noMainFile = problem('no-source', (name: string) => `The reply has no file named ${code(name)}.`);
export const tooManyFiles = problem('too-many-files', () => `A draft may have at most ${draftLimits.files} files.`);
export const badPath = problem('bad-path', (path: string, why: string) => `The file ${code(path)}: ${why}`);
export const leftOut = problem(
  'left-out',
  (path: string) => `${code(path)} was left out, as only \`.parl\` files are drafted.`,
);
export const unusedFile = problem(
  'unused-file',
  (path: string, main: string) => `${code(main)} does not use ${code(path)}. Join it with \`@agent\`, or leave it out.`,
);
export const noChange = problem('no-change', () => 'The reply changes nothing.');
export const notOnlyTools = problem('not-a-tool', () => 'The block must hold one or more `@tool`s, and nothing else.');
export const noDescription = problem('not-a-tool', (name: string) => `${code(name)} does not say what it does.`);
export const inventedOption = problem(
  'invented-option',
  (tool: string, name: string) => `${code(tool)} has the input ${code(name)}, which the help text does not name.`,
);
export const caseFails = problem(
  'case-fails',
  (file: string, title: string, why: string) => `${code(file)}: the case “${title}” fails. ${why}`,
);
export const caseChanged = problem(
  'case-changed',
  (file: string, title: string) =>
    `${code(file)}: the case “${title}” is changed or gone. A fix must keep it exactly as it was.`,
);
export const checkChanged = problem(
  'check-changed',
  (file: string, what: string) => `${code(file)}: ${what} is changed or gone.`,
);

/** With the line itself, as a model cannot count lines. */
export function diagnosed({ code: kind, line, message }: Diagnostic, file: string, source: string): Problem {
  const written = source.split('\n')[line - 1]?.trim();
  return { code: kind, message: `${code(file)}, line ${line}${written ? ` (${code(written)})` : ''}: ${message}` };
}
