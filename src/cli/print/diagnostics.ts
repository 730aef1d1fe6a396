import { join, relative } from 'node:path';
import { lineEndAt, type Diagnostic } from '../../api/internal/base.ts';
import type { Location } from '../files/disk-workspace.ts';
import { stripControls } from './terminal.ts';

const shownBefore = 60;
const shownWidth = 120;

/** `file:line:column: severity: message [code]`, which editors can follow, then the place in its line and the fixes. */
export function formatDiagnostic(diagnostic: Diagnostic, source: string): string {
  const { file, line, column, severity, message, code, from, to, fixes } = diagnostic;
  const lines = [`${file}:${line}:${column}: ${severity}: ${message} [${code}]`];
  if (to > from) {
    const start = from - Math.min(column - 1, shownBefore);
    const end = Math.min(lineEndAt(source, from), start + shownWidth);
    const lead = source.slice(start, from).replace(/[^\t]/gu, ' ');
    lines.push(`    ${source.slice(start, end)}`, `    ${lead}${'^'.repeat(Math.max(1, Math.min(to, end) - from))}`);
  }
  return stripControls([...lines, ...fixes.map(({ title }) => `    fix: ${title}`)].join('\n'));
}

/** With its file named from the current folder. `given` is how the command was told the workspace's own file. */
export function namedFromHere(diagnostic: Diagnostic, { root, path }: Location, given: string): Diagnostic {
  return { ...diagnostic, file: diagnostic.file === path ? given : relative('.', join(root, diagnostic.file)) };
}
