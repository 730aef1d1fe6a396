import { toBase64 } from '../base/base64.ts';
import { readDocument, type Files } from '../base/files.ts';
import { isObject, type JsonObject } from '../base/json.ts';
import type { Message } from '../base/message.ts';
import { formatOf } from '../compiler/media/formats.ts';
import type { Program } from '../compiler/program.ts';
import type { WorkspaceFile } from './bundle.ts';
import type { Additions, Run, RunHeader } from './run.ts';
import { ownAttempts, startOf } from './summary.ts';

/** The files to keep with a run, so that it can be continued and its version run again. */
export function sourcesOf({ path, uses }: Program, source: string, documents: string[], files: Files): WorkspaceFile[] {
  const others = [...new Set([...uses, ...documents])].flatMap((other): WorkspaceFile | [] => {
    const said = documents.includes(other) ? readDocument(files, other) : undefined;
    const own = files.read(other);
    const text = typeof own === 'string' ? own : said;
    // A workbook of examples is kept whole. Images and sound have no text to keep.
    const bytes = typeof text !== 'string' && uses.includes(other) ? files.bytes?.(other) : undefined;
    if (bytes) return { path: other, base64: toBase64(bytes) };
    if (typeof text !== 'string') return [];
    return { path: other, text, ...(typeof said === 'string' && said !== text && { extracted: said }) };
  });
  return [{ path, text: source }, ...others.filter((file) => file.path !== path)];
}

/** All that it takes to make a run again. */
export interface Origin extends Additions {
  sources: WorkspaceFile[];
  inputs: JsonObject;
}

/** Undefined for a run that was recorded without its sources. */
export function originOf({ events }: Run): Origin | undefined {
  const { sources, inputs, system, turns } = startOf(events) ?? {};
  return sources?.length && isObject(inputs) ? { sources, inputs, system, turns } : undefined;
}

/** The turns of a run that goes on from this one. Undefined if it has no reply to answer. */
export function turnsAfter({ events }: Run, said: string): Message[] | undefined {
  const reply = ownAttempts(events).findLast(({ reply }) => reply?.text.trim())?.reply;
  return (
    reply && [...(startOf(events)?.turns ?? []), { role: 'assistant', text: reply.text }, { role: 'user', text: said }]
  );
}

/** A run keeps each of its images once, for its follow-ups, and of a recording only the transcript. */
export function withMedia(sources: WorkspaceFile[], used: readonly string[], files: Files): WorkspaceFile[] {
  const kept = new Set(sources.map(({ path }) => path));
  const added = used.flatMap((path): WorkspaceFile[] => {
    const bytes = !kept.has(path) && files.bytes?.(path);
    if (!bytes) return [];
    const text = readDocument(files, path);
    if (typeof text === 'string') return [{ path, text }];
    return formatOf(bytes)?.kind === 'image' ? [{ path, base64: toBase64(bytes) }] : [];
  });
  return [...sources, ...added];
}

/** The run of this id, those that it took up and those that took any of them up, in the order given. */
export function familyOf<Row extends Pick<RunHeader, 'id' | 'parent'>>(id: string, rows: readonly Row[]): Row[] {
  const parents = new Map(rows.map((row) => [row.id, row.parent]));
  function firstOf(start: string): string {
    // A set, as records from elsewhere could name each other.
    const line = new Set([start]);
    for (const each of line) line.add(parents.get(each) ?? each);
    return [...line].at(-1)!;
  }
  const first = firstOf(id);
  return rows.filter((row) => firstOf(row.id) === first);
}
