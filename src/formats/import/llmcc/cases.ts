// Counterexamples and the lines of an examples file, as cases.

import { isObject, type Json, type JsonObject } from '../../../core/base/json.ts';
import { parseJson } from '../../../core/base/numbers.ts';
import { excerpt } from '../../../core/base/source.ts';
import { jsonOf, parseYamlDocument } from '../../../core/base/yaml.ts';
import type { Note } from '../importer.ts';
import { writeValue } from '../write.ts';
import type { Found } from './beside.ts';
import type { Contract } from './read.ts';

export interface Sample {
  title: string;
  value: Json;
  expectations: string[];
  /** Makes a note about it. */
  note(message: string): Note;
}

export function samplesOf({ fields }: Contract, examples: Found | undefined, notes: Note[]): Sample[] {
  const counterexamples = (fields.get('counterexamples') ?? []).map(({ text, line }): Sample => {
    const at = text.lastIndexOf('fail_reason:');
    const given = (at < 0 ? text : text.slice(0, at)).trim().replace(/^input\s*:\s*|,$/g, '');
    const value = valueOf(given);
    const reason = at < 0 ? '' : String(valueOf(text.slice(at + 'fail_reason:'.length).trim()));
    return { title: titleOf(reason, value), value, expectations: [], note: (message) => ({ line, message }) };
  });
  const rows = (examples?.text.split('\n') ?? []).flatMap((written, index): Sample[] => {
    const note = (message: string): Note => ({ message: `In \`${examples!.path}\`, line ${index + 1}: ${message}` });
    const row = rowOf(written);
    if (!row && written.trim()) notes.push(note('This is no JSON object with an `in`, and is left out.'));
    if (!row) return [];
    const expectations =
      row.ok === false ? ['fails'] : row.out === undefined ? [] : [`output == ${writeValue(row.out)}`];
    return [{ title: titleOf(String(row.reason ?? ''), row.in!), value: row.in!, expectations, note }];
  });
  return [...counterexamples, ...rows];
}

function rowOf(written: string): JsonObject | undefined {
  try {
    const row = parseJson(written);
    return isObject(row) && 'in' in row ? row : undefined;
  } catch {
    return undefined;
  }
}

/** JSON, or JavaScript's way to write it, or else the text itself. */
function valueOf(written: string): Json {
  if (!/^(["'[{]|-?\d[\d.]*$|(true|false|null)$)/.test(written)) return written;
  const document = parseYamlDocument(written);
  const value = document.errors.length ? undefined : jsonOf(document);
  return value === undefined ? written.replace(/^["']|["']$/g, '') : value;
}

function titleOf(reason: string, value: Json): string {
  const shown = typeof value === 'string' && value.trim() ? value : JSON.stringify(value);
  return excerpt((reason.trim() || shown).trim().replace(/\s+/g, ' '));
}
