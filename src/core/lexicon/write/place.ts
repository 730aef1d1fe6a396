import type { Edit } from '../../base/diagnostic.ts';
import { insertAt } from '../../base/reporter.ts';
import { lineEndAt } from '../../base/source.ts';
import { backOverSpace } from './prose.ts';

/** Inserts text as paragraphs of its own, after what stands before `offset`. */
export function insertParagraphs(source: string, offset: number, text: string): Edit {
  const before = backOverSpace(source, offset);
  const at = before && lineEndAt(source, before);
  if (!at) return insertAt(0, source.trim() ? `${text}\n\n` : `${text}\n`);
  const isTight = /^\n[^\n]/.test(source.slice(at, at + 2));
  return insertAt(at, `\n\n${text}${isTight || at === source.length ? '\n' : ''}`);
}

export function heading(level: number, title: string): string {
  return `${'#'.repeat(Math.min(level, 6))} ${title}`;
}
