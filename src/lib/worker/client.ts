import { wrap, type Remote } from 'comlink';
import type { Completions } from '../../core/authoring/completion.ts';
import type { Hover } from '../../core/authoring/hover.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { CaseResult } from '../../core/compiler/samples.ts';
import type { CompileRequest, CompileWorker, Source } from './compile.worker.ts';

/** How long a compile may go on once a newer text is waiting for it. Starting afresh costs a cold parser. */
const patienceMs = 700;

const restarted = Symbol('restarted');

interface Session {
  worker: Worker;
  remote: Remote<CompileWorker>;
  /** Settles the calls that are under way. */
  pending: Set<(reason: unknown) => void>;
  /** It has answered before, so a long wait is not just a slow download. */
  loaded: boolean;
}

/** The compiler, in a worker of its own, so that typing never waits for it. */
class Compiler {
  private session?: Session;
  private running = false;
  private waiting?: { start: () => void; drop: () => void };
  private impatience?: ReturnType<typeof setTimeout>;

  /** Gives `null` if a later call has superseded this one. Rejects only if the worker cannot be loaded. */
  compile(request: CompileRequest): Promise<Compiled | null> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.running = true;
        void this.call((remote) => remote.compile(request))
          .then(resolve, (reason) => (reason === restarted ? resolve(null) : reject(reason)))
          .finally(() => this.startNext());
      };
      if (!this.running) return start();
      this.waiting?.drop();
      this.waiting = { start, drop: () => resolve(null) };
      if (this.session?.loaded) this.impatience ??= setTimeout(() => this.end(restarted), patienceMs);
    });
  }

  check(source: Source): Promise<Program> {
    return this.call((remote) => remote.check(source)).catch((reason) =>
      reason === restarted ? this.check(source) : Promise.reject(reason),
    );
  }

  /** Gives `null` if the worker was restarted meanwhile, which only a newer text brings about. */
  cases(source: Source): Promise<CaseResult[] | null> {
    return this.call((remote) => remote.cases(source)).catch(() => null);
  }

  /** Help that fails to come is simply not shown. */
  complete(source: string, offset: number): Promise<Completions | null> {
    return this.call((remote) => remote.complete(source, offset)).catch(() => null);
  }

  hover(source: string, offset: number): Promise<Hover | null> {
    return this.call((remote) => remote.hover(source, offset)).catch(() => null);
  }

  private startNext(): void {
    const next = this.waiting;
    clearTimeout(this.impatience);
    this.impatience = this.waiting = undefined;
    this.running = false;
    next?.start();
  }

  private call<T>(work: (remote: Remote<CompileWorker>) => Promise<T>): Promise<T> {
    const session = (this.session ??= this.open());
    return new Promise((resolve, reject) => {
      session.pending.add(reject);
      void work(session.remote)
        .then(resolve, reject)
        .finally(() => {
          session.loaded = true;
          session.pending.delete(reject);
        });
    });
  }

  private open(): Session {
    const worker = new Worker(new URL('./compile.worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', () => this.end(new Error('The compiler could not be started. Reload the page.')));
    return { worker, remote: wrap<CompileWorker>(worker), pending: new Set(), loaded: false };
  }

  private end(reason: unknown): void {
    const { session } = this;
    this.session = undefined;
    session?.worker.terminate();
    for (const reject of session?.pending ?? []) reject(reason);
  }
}

export const compiler = new Compiler();
