import { wrap, type Remote } from 'comlink';
import { estimateTokens } from '../../../core/text/tokens.ts';
import type { TokenCounter } from './tokens.worker.ts';

const pauseMs = 200;
const patienceMs = 30_000;

/** Counts by a real tokenizer. That is a megabyte to fetch, so it starts only when a person looks where the tokens go. */
class ExactCounts {
  wanted = $state(false);
  failed = $state(false);
  #counts = $state.raw<ReadonlyMap<string, number>>();
  #worker?: { worker: Worker; count: Remote<TokenCounter> };

  /** Exact if this very text has been counted, and otherwise the estimate. */
  of(text: string): { tokens: number; isExact: boolean } {
    const exact = this.#counts?.get(text);
    return { tokens: exact ?? estimateTokens(text), isExact: exact !== undefined };
  }

  /** Counts these texts after a pause, and gives the way to call that off. */
  count(texts: string[]): () => void {
    const timer = setTimeout(async () => {
      const { worker, count } = (this.#worker ??= this.#start());
      const watchdog = setTimeout(() => this.#giveUp(worker), patienceMs);
      const numbers = await count(texts);
      clearTimeout(watchdog);
      this.#counts = new Map(texts.map((text, index) => [text, numbers[index]!]));
      this.failed = false;
    }, pauseMs);
    return () => clearTimeout(timer);
  }

  #start(): { worker: Worker; count: Remote<TokenCounter> } {
    const worker = new Worker(new URL('./tokens.worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = () => this.#giveUp(worker);
    return { worker, count: wrap<TokenCounter>(worker) };
  }

  #giveUp(worker: Worker): void {
    worker.terminate();
    if (this.#worker?.worker !== worker) return;
    this.#worker = undefined;
    this.wanted = false;
    this.failed = true;
  }
}

export const exactCounts = new ExactCounts();
