import type { ClaimsReport } from '../../core/claims/report.ts';
import { WorkerClient } from '../ui/worker-client.ts';
import type { ClaimsWorker } from './claims.worker.ts';
import { SentFiles, type Source } from './texts.ts';

type Question = 'complete' | 'hover' | 'definition';

/** The claims engine, in a worker of its own. A check always ends soon, so none is ever cut off. */
class ClaimsEngine {
  #sent = new SentFiles();
  /** Of the last report's documents, by name. */
  #texts = new Map<string, string>();
  readonly #worker = new WorkerClient<ClaimsWorker>(() => {
    this.#sent = new SentFiles();
    return new Worker(new URL('./claims.worker.ts', import.meta.url), { type: 'module' });
  }, 'Its worker could not be started.');

  async check(source: Source): Promise<ClaimsReport> {
    const { report, unchanged } = await this.#worker.call((remote) => remote.check(this.#sent.requestFor(source)));
    const kept = new Set(unchanged);
    for (const document of report.documents)
      if (kept.has(document.name)) document.text = this.#texts.get(document.name)!;
    this.#texts = new Map(report.documents.map(({ name, text }) => [name, text]));
    return report;
  }

  ask<Q extends Question>(question: Q, source: Source, offset: number): Promise<ReturnType<ClaimsWorker[Q]>> {
    const answer = this.#worker.call<unknown>((remote) =>
      remote[question as Question](this.#sent.requestFor(source), offset),
    );
    return answer as Promise<ReturnType<ClaimsWorker[Q]>>;
  }
}

export const claimsEngine = new ClaimsEngine();
