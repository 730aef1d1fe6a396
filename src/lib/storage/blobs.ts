import { hashOf } from '../../core/base/hash.ts';
import { own } from '../../core/base/json.ts';
import type { StoredEvent } from '../../core/records/run.ts';
import type { EventRow } from './rows.ts';

type Container = Record<string | number, unknown>;

/** A shorter text costs less in place than as a hash and a row. */
const shortestBlob = 256;

/**
 * An event's row, with its long texts moved into `blobs`, by hash. Only sources, inputs and requests are moved: they
 * recur from run to run, while a reply is new each time and is rewritten at every checkpoint.
 */
export function packEvent(runId: string, event: StoredEvent, blobs: Map<string, string>): EventRow {
  if (!['start', 'request', 'plan', 'trial'].includes(event.type)) return { ...event, runId };
  const moved: NonNullable<EventRow['blobs']> = [];

  function pack(value: unknown, at: (string | number)[]): unknown {
    if (typeof value === 'string' && value.length >= shortestBlob) {
      const hash = hashOf(value);
      blobs.set(hash, value);
      moved.push({ at, hash });
      return '';
    }
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item, index) => pack(item, [...at, index]));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, pack(item, [...at, key])]));
  }

  return { ...(pack(event, []) as StoredEvent), runId, blobs: moved };
}

/** The event of a row, which is changed in place. Undefined if one of its texts is lost. */
export function unpackEvent(row: EventRow, blobs: ReadonlyMap<string, string>): unknown {
  const event: Container = { ...row };
  delete event.runId;
  delete event.blobs;
  for (const { at, hash } of row.blobs ?? []) {
    const text = blobs.get(hash);
    const parent = at
      .slice(0, -1)
      .reduce<Container | undefined>((value, key) => value && (own(value, String(key)) as Container), event);
    const key = String(at.at(-1));
    // A row may have come from a backup, with any path.
    if (text === undefined || typeof parent !== 'object' || !parent || own(parent, key) !== '') return undefined;
    parent[key] = text;
  }
  return event;
}
