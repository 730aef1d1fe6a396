import type { z } from 'zod';
import { fold, wordsIn } from './digest.ts';
import { outcomeOf, type RunOutcome } from './outcome.ts';
import type { Run } from './run.ts';
import type { historyEntrySchema } from './schemas.ts';

/** A run in a list. */
export type HistoryEntry = z.infer<typeof historyEntrySchema>;

export function titleOf({ title, digest, path }: HistoryEntry): string {
  return title || digest?.title || path;
}

export interface HistoryFilter {
  /** Each of its words must stand somewhere in the run, whole or as a part of one. */
  query?: string;
  since?: number;
  model?: string;
  outcome?: RunOutcome;
  pinned?: boolean;
}

export function filterHistory<Entry extends HistoryEntry>(
  entries: readonly Entry[],
  { query = '', since = 0, model, outcome, pinned }: HistoryFilter,
): Entry[] {
  const wanted = wordsIn(query);
  const mentions = ({ digest, title = '', path, specHash }: Entry): boolean => {
    const missing = wanted.filter((word) => !digest?.words.includes(word));
    const labels = missing.length > 0 ? fold(`${title} ${path} ${specHash} ${digest?.models.join(' ') ?? ''}`) : '';
    return missing.every((word) => labels.includes(word));
  };
  return entries.filter(
    (entry) =>
      entry.startedAt >= since &&
      (!pinned || entry.pinned) &&
      (!model || entry.digest?.models.includes(model)) &&
      (!outcome || outcomeOf(entry.summary) === outcome) &&
      mentions(entry),
  );
}

/** A line of an export: the whole record, with what the person has added to it. */
export function exportLine(entry: HistoryEntry, run: Run): string {
  return `${JSON.stringify({ title: titleOf(entry), pinned: entry.pinned, summary: entry.summary, ...run })}\n`;
}
