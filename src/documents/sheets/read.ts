import { Refusal } from '../../core/base/refusal.ts';
import { tableVisitor } from '../../core/compiler/checks/table.ts';
import type { Sheet } from '../../core/tables/sheet.ts';
import { readJsonRows } from './jsonl.ts';
import { readSeparated } from './separated.ts';
import { readWorkbook } from './xlsx.ts';

const mostKept = 8;

/** The files that were read last, by path. A prompt's table is asked for at each keystroke. */
const kept = new Map<string, { content: string | Uint8Array; sheets: Sheet[] }>();

function readSheets(path: string, content: string | Uint8Array): Sheet[] {
  if (kept.get(path)?.content !== content) {
    if (kept.size === mostKept) kept.clear();
    kept.set(path, { content, sheets: readAfresh(path, content) });
  }
  return kept.get(path)!.sheets;
}

function readAfresh(path: string, content: string | Uint8Array): Sheet[] {
  try {
    if (typeof content !== 'string') return readWorkbook(content);
    const text = withoutFence(content.replace(/^\uFEFF+/, '').replace(/(?<!\r)\r+\n|\r/g, '\n'));
    return /\.(jsonl?|ndjson)$/i.test(path) ? [readJsonRows(text)] : readSeparated(text, path);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return [{ rows: [], problem: thrown.message }];
  }
}

/** A table that was copied from a chat may still have its code fence. The rows keep their numbers. */
function withoutFence(text: string): string {
  return /^```\w*\n/.test(text) && text.trimEnd().endsWith('\n```')
    ? text.trimEnd().slice(text.indexOf('\n'), -3)
    : text;
}

/** The compiler's engine for `@cases`. */
export const visitTable = tableVisitor(readSheets);
