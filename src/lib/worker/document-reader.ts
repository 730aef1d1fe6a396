import type { extract } from '../../documents/extract.ts';
import { WorkerClient } from '../ui/worker-client.ts';

export const readerNotLoaded = 'Its reader could not be loaded. Check the network.';

export function documentReader(): WorkerClient<typeof extract> {
  const start = (): Worker => new Worker(new URL('./documents.worker.ts', import.meta.url), { type: 'module' });
  return new WorkerClient(start, readerNotLoaded);
}
