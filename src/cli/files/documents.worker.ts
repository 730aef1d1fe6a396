import { parentPort } from 'node:worker_threads';
import { extract, type Extraction } from '../../api/internal/documents.ts';

export type Report = { done: number; total: number } | Extraction | { code: 'no-reader'; problem: string };

const report = (message: Report): void => parentPort!.postMessage(message);

parentPort!.on('message', ({ path, content }: { path: string; content: string | Uint8Array }) => {
  extract(path, content, (done, total) => report({ done, total })).then(report, (thrown) =>
    report({ code: 'no-reader', problem: `Its reader could not be loaded (${String(thrown)}).` }),
  );
});
