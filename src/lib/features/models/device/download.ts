import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Host } from '../../../../runtime/host.ts';
import * as problems from '../../../../runtime/providers/device/problems.ts';
import { checkHead, headBytes } from './model-file.ts';
import { Refused } from './refused.ts';

const silenceMs = 60_000;
/** The waits before each try at taking a broken download up again. They start over whenever more has come. */
const waitsMs = [1000, 3000, 8000];

type Pieces = AsyncGenerator<Uint8Array<ArrayBuffer>>;

interface Download {
  url: string;
  /** The size that the person agreed to. */
  bytes: number;
  sha256: string;
  signal: AbortSignal;
  host: Pick<Host, 'fetch' | 'clock'>;
}

/** One request for the file from a place on. It gives what came before the end, or before the connection broke. */
async function* request(from: number, { url, signal, host }: Download, onSize: (bytes: number) => void): Pieces {
  const ended = new AbortController();
  const unlessSilent = <Result>(waiting: Promise<Result>): Promise<Result> =>
    waiting.finally(host.clock.after(silenceMs, () => ended.abort()));
  const send = host.fetch;
  try {
    // The hub redirects to its storage. The browser's own cache would keep a second copy.
    const response = await unlessSilent(
      send(url, {
        headers: from ? { range: `bytes=${from}-` } : {},
        signal: AbortSignal.any([signal, ended.signal]),
        cache: 'no-store',
        credentials: 'omit',
        referrerPolicy: 'no-referrer',
      }),
    );
    const { ok, status, headers, body } = response;
    if (from && status !== 206) throw new Error('The rest of the file was not given.');
    if (status === 511) throw new Refused(problems.loginPage());
    if (!ok || !body) throw new Refused(problems.hubRefused(new URL(url).host, status));
    if (!from) onSize(Number(headers.get('content-length')));
    const reader = body.getReader();
    for (let next = await unlessSilent(reader.read()); !next.done; next = await unlessSilent(reader.read()))
      yield next.value;
  } finally {
    ended.abort();
  }
}

/** The whole file, or a `Refused`. A connection that breaks or falls silent is taken up where it stopped. */
export async function* download(job: Download): Pieces {
  const { url, bytes, signal, host } = job;
  const head: number[] = [];
  const hash = sha256.create();
  let [received, size, tries] = [0, bytes, 0];
  do {
    try {
      for await (const piece of request(received, job, (stated) => (size = stated || bytes))) {
        head.push(...piece.subarray(0, headBytes - head.length));
        if (head.length === Math.min(headBytes, size)) checkHead(Uint8Array.from(head));
        [received, tries] = [received + piece.length, 0];
        if (Math.max(received, size) > bytes) throw new Refused(problems.largerThanAgreed(bytes));
        hash.update(piece);
        yield piece;
      }
    } catch (error) {
      if (error instanceof Refused || signal.aborted) throw error;
    }
    if (received >= size) {
      if (bytesToHex(hash.digest()) === job.sha256) return;
      throw new Refused(problems.wrongHash(new URL(url).host));
    }
    if (!received) throw new Refused(problems.hubUnreachable(new URL(url).host));
    await host.clock.sleep(waitsMs[tries] ?? 0, signal);
  } while (tries++ < waitsMs.length);
  throw new Refused(problems.downloadBroke(received, size));
}
