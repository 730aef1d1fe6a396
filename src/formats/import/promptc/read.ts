import { parse, TomlError } from 'smol-toml';
import { isObject, type Json } from '../../../core/base/json.ts';
import type { Note } from '../importer.ts';

export interface Entry {
  /** With its table, as `prompt.output_schema`. Empty for what could not be read. */
  key: string;
  value: Json;
  line: number;
}

const header = /^[ \t]*\[+[ \t]*([\w.-]+)(?:[ \t]*(\]+))?[ \t]*(?:#.*)?$/;
const assignment = /^\s*([\w.-]+|"[^"]*")\s*=/;
/** Within a string that is never closed, these show that the file has gone on. */
const landmark = /^(?:\[(?:meta|triggers|prompt|quality_gates|parameters)\]|(?:chain_of_thought|output_schema) *=)/;
const closers = ['', '"""', "'''", '"', ']', '"]'];

/** Each key is parsed on its own, so that it has a line, and a fault costs no more than that key. */
export function readTemplate(text: string): { entries: Entry[]; comments: string[]; notes: Note[] } {
  const isSound = !(parsed(text) instanceof TomlError);
  const statements: { table: string; lines: string[]; line: number }[] = [];
  const comments: string[] = [];
  const notes: Note[] = [];
  let table = '';
  let quotes: string | undefined;
  let open: string[] | undefined;
  text.split('\n').forEach((written, index) => {
    const line = index + 1;
    if (!isSound && landmark.test(written)) quotes = undefined;
    const [, name, bracket] = (!quotes && header.exec(written)) || [];
    if (name) {
      [table, open] = [`${name}.`, undefined];
      if (!bracket) notes.push({ line, message: `This is not valid TOML: \`[${name}\` lacks its \`]\`.` });
    } else if (!quotes && /^\s*#/.test(written)) {
      comments.push(written.replace(/^\s*#+/, ''));
      open?.push('');
    } else {
      if (!quotes && (assignment.test(written) || (!open && written.trim())))
        statements.push({ table, lines: (open = []), line });
      open?.push(written);
      quotes = quotesAfter(written, quotes, comments);
    }
  });

  const entries = statements.flatMap(({ table, lines, line }): Entry[] => {
    const written = lines.join('\n').trimEnd();
    let read = parsed(written);
    if (read instanceof TomlError) {
      const fault = read.message.split('\n')[0]!.replace('Invalid TOML document: ', '');
      const at = line + read.line - 1;
      read = mended(written) ?? read;
      const outcome = read instanceof TomlError ? 'It is kept as a comment.' : 'It is read as it seems to be meant.';
      notes.push({ line: at, message: `This is not valid TOML: ${fault}. ${outcome}` });
    }
    if (read instanceof TomlError) return [{ key: '', value: written, line }];
    return flattened(read, table).map(([key, value]) => ({ key, value, line }));
  });
  return { entries, comments, notes };
}

const openings = /"""|'''|"(?:[^"\\]+|\\.?)*"?|'[^']*'?|#.*/g;
const closings: Record<string, RegExp> = { '"""': /\\.|"{3,5}/g, "'''": /'{3,5}/g };

/** The marks of the multi-line string that is open at the end of a line. It gathers the line's comment on the way. */
function quotesAfter(line: string, before: string | undefined, comments: string[]): string | undefined {
  let quotes = before;
  for (let at = 0; ;) {
    const pattern = quotes ? closings[quotes]! : openings;
    pattern.lastIndex = at;
    const found = pattern.exec(line)?.[0];
    if (found === undefined) return quotes;
    at = pattern.lastIndex;
    if (quotes) quotes = found.startsWith('\\') ? quotes : undefined;
    else if (found.startsWith('#')) comments.push(found.slice(1));
    else if (found in closings) quotes = found;
  }
}

function parsed(text: string): Json | TomlError {
  try {
    return JSON.parse(JSON.stringify(parse(text))) as Json;
  } catch (thrown) {
    if (thrown instanceof TomlError) return thrown;
    throw thrown;
  }
}

/** With plain spaces, the commas between its lines, its backslashes as text, or the closing mark that it lacks. */
function mended(written: string): Json | undefined {
  const tidied = written
    .replaceAll('\u00a0', ' ')
    .replace(/(?<!")"(?=[ \t]*\n[ \t]*"[^"])/g, '",')
    .replace(/\\(?:[\\"btnfr\s]|u[\da-fA-F]{4})|(\\)/g, (escape, stray?: string) => (stray ? '\\\\' : escape));
  const readings = closers.map((closer) => parsed(tidied + closer));
  return readings.find((read): read is Json => !(read instanceof TomlError));
}

function flattened(value: Json, prefix: string): [string, Json][] {
  return Object.entries(value ?? {}).flatMap(([key, part]): [string, Json][] =>
    isObject(part) ? flattened(part, `${prefix}${key}.`) : [[prefix + key, part]],
  );
}
