import type { Compiled } from '../../core/compiler/compiled.ts';
import { WorkerClient } from '../ui/worker-client.ts';
import type { CompileWorker } from './compile.worker.ts';
import { unpackSpans } from './spans.ts';
import { SentFiles, type Request, type Source } from './texts.ts';

export type { Source };

type Method = keyof CompileWorker;
type ArgumentsOf<M extends Method> = CompileWorker[M] extends (request: Request, ...args: infer Args) => unknown
  ? Args
  : never;
type ResultOf<M extends Method> = Awaited<ReturnType<CompileWorker[M]>>;

/** How long a compile may go on once a newer text is waiting for it. Starting afresh costs a cold parser. */
const patienceMs = 700;

const mostTries = 3;
const restarted = Symbol('restarted');

/** The compiler, in a worker of its own, so that typing never waits for it. */
export class Compiler {
  private sent = new SentFiles();
  /** The worker has answered before, so a long wait is not just a slow download. */
  private loaded = false;
  private readonly worker = new WorkerClient<CompileWorker>(() => {
    this.sent = new SentFiles();
    this.loaded = false;
    const worker = new Worker(new URL('./compile.worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }) => {
      if (data === 'indexing') this.isIndexing = true;
      else this.loaded = true;
    });
    return worker;
  }, 'The compiler could not be started. Reload the page.');
  private running = false;
  /** The compile under way is building a search index, which a restart would only have to build again. */
  private isIndexing = false;
  private waiting?: { start: () => void; drop: () => void };
  private impatience?: ReturnType<typeof setTimeout>;

  /** Gives `null` if a later call has superseded this one. Rejects only if the worker cannot be loaded. */
  compile(request: Source & { inputs: Record<string, unknown>; focus?: string }): Promise<Compiled | null> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.running = true;
        void this.call('compile', request, [request.inputs, request.focus])
          .then((compiled) => resolve({ ...compiled, sourceMap: unpackSpans(compiled.sourceMap) }))
          .catch((reason) => (reason === restarted ? resolve(null) : reject(reason)))
          .finally(() => this.startNext());
      };
      if (!this.running) return start();
      this.waiting?.drop();
      this.waiting = { start, drop: () => resolve(null) };
      if (this.loaded) this.impatience ??= setTimeout(() => this.isIndexing || this.stop(restarted), patienceMs);
    });
  }

  /** Any other work of the compiler. It is asked again if the worker is restarted meanwhile, but not for ever. */
  async ask<M extends Method>(method: M, source: Source, ...args: ArgumentsOf<M>): Promise<ResultOf<M>> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.call(method, source, args);
      } catch (reason) {
        if (reason !== restarted) throw reason;
        if (tries === mostTries) throw new Error('The compiler was kept too busy. Try again.', { cause: reason });
      }
    }
  }

  /** Ends the worker, and rejects all that is under way with this reason. The next call starts another. */
  stop(reason?: unknown): void {
    this.worker.end(reason);
  }

  private startNext(): void {
    const next = this.waiting;
    clearTimeout(this.impatience);
    this.impatience = this.waiting = undefined;
    this.running = this.isIndexing = false;
    next?.start();
  }

  private call<M extends Method>(method: M, source: Source, args: unknown[]): Promise<ResultOf<M>> {
    return this.worker.call((remote) => {
      const send = remote[method] as unknown as (request: Request, ...args: unknown[]) => Promise<ResultOf<M>>;
      return send(this.sent.requestFor(source), ...args);
    });
  }
}

export const compiler = new Compiler();
