import type { Candidate, Reading } from '../candidate.ts';
import type { Loose } from '../loose.ts';
import { failures } from '../messages.ts';
import { cell, unwrap } from './markup.ts';

export function startsTable(header: string, rule: string | undefined): boolean {
  return header.includes('|') && !!rule?.includes('|') && cells(rule).every((text) => /^:?-+:?$/.test(text.trim()));
}

/** A Markdown table is a list of objects, or one column of values, or one object set out as names and values. */
export function readTable(lines: string[]): Pick<Candidate, 'readings' | 'problem'> {
  const [header = '', , ...body] = lines;
  const keys = cells(header).map(unwrap);
  const rows = body.map(cells);
  if (header.trimEnd().endsWith('|') && !(body.at(-1) ?? '').trimEnd().endsWith('|')) {
    return { readings: [], problem: failures.cutOff('its table') };
  }
  const odd = rows.findIndex(
    (row) => row.length !== keys.length || row.every((text) => /^\s*(?:\.\.\.|…)\s*$/.test(text)),
  );
  if (odd >= 0) {
    return {
      readings: [],
      problem: failures.malformed('table', `row ${odd + 1} needs ${keys.length} values`, body[odd]!),
    };
  }

  const reading = (value: Loose): Reading => ({ value, liberties: ['markdown-table'] });
  const object = (row: string[]): Loose => ({ kind: 'entries', entries: keys.map((key, at) => [key, cell(row[at]!)]) });
  const readings = [(): Reading => reading({ kind: 'list', items: rows.map(object) })];
  if (keys.length === 1) readings.push(() => reading({ kind: 'list', items: rows.map(([text]) => cell(text!)) }));
  if (keys.length === 2) {
    readings.push(() => reading({ kind: 'entries', entries: rows.map(([key, text]) => [unwrap(key!), cell(text!)]) }));
  }
  return { readings };
}

function cells(line: string): string[] {
  const inner = line
    .trim()
    .replace(/^\|/, '')
    .replace(/(?<!\\)\|$/, '');
  return inner.split(/(?<!\\)\|/).map((text) => text.replaceAll('\\|', '|'));
}
