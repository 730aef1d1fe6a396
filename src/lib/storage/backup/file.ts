// A backup's file is gzipped JSON Lines: the version, a line for each entry, and an end. The platform's gzip streams
// do the packing, because they check the checksum, which fflate does not.

import { z } from 'zod';
import { tryJson } from '../../../core/base/json.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import { fileAsJson } from '../journal.ts';
import { Beginnings } from './beginnings.ts';
import { checkVersion, damaged, rowSchemas, type Entry, type Watcher } from './entries.ts';
import { readVersion1 } from './version-1.ts';

const version = 2;
/** A stream costs more for each piece than for each byte. */
const pieceCharacters = 262_144;
/** All of a slice is unpacked at once, and may grow a thousandfold. */
const sliceBytes = 65_536;

const lineSchema = z.object({
  type: z.string(),
  row: z.record(z.string(), z.unknown()),
  same: z.record(z.string(), z.int().positive()).optional(),
});

/** Takes entries only as fast as they are packed. A browser keeps a large `Blob` that comes of a stream on its disk. */
export async function writeEntries(entries: AsyncIterable<Entry>): Promise<Blob> {
  const { readable, writable } = new CompressionStream('gzip');
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    let piece = '';
    for await (const line of linesOf(entries)) {
      piece += `${JSON.stringify(line)}\n`;
      if (piece.length < pieceCharacters) continue;
      await writer.write(new TextEncoder().encode(piece));
      piece = '';
    }
    await writer.write(new TextEncoder().encode(piece));
    await writer.close();
  };
  const fed = feed();
  fed.catch((error) => writer.abort(error)).catch(() => undefined);
  // In this order, as a `Response` does not say why its stream failed.
  const [, file] = await Promise.all([fed, new Response(readable).blob()]);
  return file;
}

async function* linesOf(entries: AsyncIterable<Entry>): AsyncGenerator<object> {
  const beginnings = new Beginnings();
  let lines = 2;
  yield { parlanceBackup: version };
  for await (const { type, row } of entries) {
    lines++;
    if (type === 'event') yield { type, ...beginnings.shorten(row) };
    else yield { type, row: type === 'file' ? fileAsJson(row) : row };
  }
  yield { type: 'end', row: { lines } };
}

/** Of any version, and also once it was unpacked. Throws a `Refusal`, at the latest after the last entry. */
export async function* readEntries(file: Blob, watcher: Watcher = {}): AsyncGenerator<Entry> {
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 32).arrayBuffer()));
  const isPacked = start.startsWith('\x1f\x8b');
  if (!isPacked && !/^\{"parlanceBackup":(?!1\b)/.test(start)) return yield* readVersion1(file);

  const beginnings = new Beginnings();
  let [number, hasEnded] = [0, false];
  for await (const line of linesIn(file, isPacked, watcher)) {
    const value = tryJson(line);
    if (++number === 1) {
      checkVersion(value, version);
      continue;
    }
    const { type = '', row: written, same } = lineSchema.safeParse(value).data ?? {};
    if (!written || hasEnded) throw damaged(`line ${number}`);
    if (type === 'end') hasEnded = written.lines === number;
    if (!Object.hasOwn(rowSchemas, type)) continue;
    const whole = type === 'event' ? beginnings.complete(written, same) : written;
    const row = rowSchemas[type as Entry['type']].safeParse(whole).data;
    if (!row) throw damaged(`line ${number}`);
    yield { type, row } as Entry;
  }
  if (!hasEnded) throw notWhole();
}

async function* linesIn(file: Blob, isPacked: boolean, { signal, onProgress }: Watcher): AsyncGenerator<string> {
  let at = 0;
  const slices = new ReadableStream<BufferSource>({
    async pull(controller) {
      onProgress?.(Math.min(at / file.size, 1));
      if (at < file.size) controller.enqueue(new Uint8Array(await file.slice(at, (at += sliceBytes)).arrayBuffer()));
      else controller.close();
    },
  });
  const bytes = isPacked ? slices.pipeThrough(new DecompressionStream('gzip')) : slices;
  const reader = bytes.pipeThrough(new TextDecoderStream('utf-8', { fatal: true })).getReader();
  let begun = '';
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      signal?.throwIfAborted();
      const lines = next.value.split('\n');
      lines[0] = begun + lines[0];
      begun = lines.pop()!;
      yield* lines;
    }
  } catch {
    throw signal?.aborted ? signal.reason : notWhole();
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

function notWhole(): Refusal {
  return new Refusal('This is not a whole backup: it is damaged, or was cut short.');
}
