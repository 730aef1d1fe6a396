import { Mutex } from '../../../runtime/mutex.ts';
import { WorkerClient } from '../worker-client.ts';
import type { Block } from './blocks.ts';
import type { MarkdownWorker } from './worker.ts';

const patienceMs = 4000;

const turns = new Mutex();
const worker = new WorkerClient<MarkdownWorker>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);

/** Reads one text at a time. Undefined if it could not be read in time, and null if no worker could be started. */
export function parseMarkdown(text: string): Promise<Block[] | undefined | null> {
  const parse = (): Promise<Block[] | undefined> =>
    worker.call((remote) => remote.parse(text), AbortSignal.timeout(patienceMs)).catch(() => undefined);
  // The clock starts once the worker is ready, so that a slow network is not taken for a hard text.
  return turns.run(() => worker.call((remote) => remote.ready()).then(parse, () => null));
}
