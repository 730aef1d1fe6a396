// The command line's runs, a file for each. Its first line is what a list needs, and its second the record.
// While a run goes, each later event is a further line.

import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import {
  digestOf,
  historyEntrySchema,
  runSchema,
  settingsShape,
  summarize,
  type HistoryEntry,
  type Run,
  type RunEvent,
  type RunHeader,
} from '../api/internal/records.ts';
import { ownFolder, writePrivate } from './host/folders.ts';
import { UsageError } from './print/terminal.ts';

const entrySchema = historyEntrySchema.extend({
  /** The folder of its workspace, where its tools read, save and keep values if it is taken up again. */
  root: z.string().optional(),
  /** The folder in which the command was given. */
  folder: z.string().optional(),
  /** It was given `--base-url`. The address itself is not kept. */
  readdressed: z.boolean().optional(),
  /** What its flags chose, which a resumed run must choose again to keep its results. */
  chosen: z
    .object({ model: z.string().optional(), profile: z.string().optional(), settings: z.object(settingsShape) })
    .optional(),
});

export type Entry = z.infer<typeof entrySchema>;

export function historyFolder(): string {
  return join(ownFolder('DATA'), 'history');
}

function pathOf({ startedAt, id }: RunHeader): string {
  return join(historyFolder(), `${startedAt}-${encodeURIComponent(id)}.jsonl`);
}

/** A file that cannot be read is passed over, and left for a later version. */
function readLines<T>(path: string, read: (lines: string[]) => T): T | undefined {
  try {
    return read(readFileSync(path, 'utf8').split('\n'));
  } catch {
    return undefined;
  }
}

type Added = Omit<Entry, keyof RunHeader>;

function linesOf(run: Run, added: Added): string {
  const { events, ...header } = run;
  const entry: Entry = { ...header, summary: summarize(events), ...added, digest: digestOf(run) };
  return `${JSON.stringify(entry)}\n${JSON.stringify(run)}\n`;
}

export function saveRun(run: Run, added: Added): Promise<void> {
  return writePrivate(pathOf(run), linesOf(run, added));
}

/** Writes each event before the run goes on, so that a process that is killed loses none. A run that sends nothing leaves no file. */
export function journalOf(header: RunHeader, added: Added): (event: RunEvent) => void {
  let opening: RunEvent[] | undefined = [];
  return (event) => {
    // The reply so far would be written over and over.
    if (event.type === 'reply' && event.finish === 'partial') return;
    if (!opening) return appendFileSync(pathOf(header), `${JSON.stringify(event)}\n`);
    opening.push(event);
    if (event.type !== 'request' && event.type !== 'tool') return;
    mkdirSync(historyFolder(), { recursive: true, mode: 0o700 });
    writeFileSync(pathOf(header), linesOf({ ...header, events: opening }, added), { mode: 0o600 });
    opening = undefined;
  };
}

/** Newest first, each read only when it is reached. */
export function* entries(): Generator<Entry> {
  let names: string[];
  try {
    names = readdirSync(historyFolder());
  } catch {
    return;
  }
  for (const name of names
    .filter((each) => each.endsWith('.jsonl'))
    .sort()
    .reverse()) {
    const entry = readLines(join(historyFolder(), name), ([first = '']) => entrySchema.parse(JSON.parse(first)));
    if (entry) yield entry;
  }
}

export function loadRun(entry: HistoryEntry): Run | undefined {
  return readLines(pathOf(entry), ([, record = '', ...later]) => {
    const run = JSON.parse(record) as Run;
    // What follows the last line break is empty, or was cut short.
    const events = [...run.events, ...later.slice(0, -1).map((line) => JSON.parse(line) as RunEvent)];
    const bySeq = new Map(events.map((event) => [event.seq, event]));
    return runSchema.parse({ ...run, events: [...bySeq.values()].sort((a, b) => a.seq - b.seq) });
  });
}

export function deleteRun(entry: HistoryEntry): void {
  rmSync(pathOf(entry), { force: true });
}

const shortestId = 6;

/** The runs that have this name, or whose id starts so, newest first. Without a name, all. */
export function* entriesNamed(name?: string): Generator<Entry> {
  for (const entry of entries()) {
    if (name === undefined || entry.title === name || (name.length >= shortestId && entry.id.startsWith(name)))
      yield entry;
  }
}

/** With `kind`, the last run is the last of that kind. */
export function findRun(name?: string, kind?: string): { entry: Entry; run: Run } {
  for (const entry of entriesNamed(name)) {
    if (kind && entry.kind !== kind) {
      if (name === undefined) continue;
      throw new UsageError(`"${name}" is a ${entry.kind}, and not a run of a ${kind}.`);
    }
    const run = loadRun(entry);
    if (run) return { entry, run };
  }
  throw new UsageError(
    name === undefined ? 'There is no earlier run.' : `No run is named "${name}". \`parlance history\` lists them.`,
  );
}
