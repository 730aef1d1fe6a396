import { WorkerClient } from '$lib/ui/worker-client.ts';
import { estimateTokens } from '../../../core/text/tokens.ts';
import type { TokenCounter } from './tokens.worker.ts';

const pauseMs = 200;
const patienceMs = 30_000;

/** Counts by a real tokenizer. That is a megabyte to fetch, so it starts only when a person looks where the tokens go. */
class ExactCounts {
  wanted = $state(false);
  failed = $state(false);
  #counts = $state.raw<ReadonlyMap<string, number>>();
  readonly #worker = new WorkerClient<TokenCounter>(
    () => new Worker(new URL('./tokens.worker.ts', import.meta.url), { type: 'module' }),
  );

  /** Exact if this very text has been counted, and otherwise the estimate. */
  of(text: string): { tokens: number; isExact: boolean } {
    const exact = this.#counts?.get(text);
    return { tokens: exact ?? estimateTokens(text), isExact: exact !== undefined };
  }

  /** Counts these texts after a pause, and gives the way to call that off. */
  count(texts: string[]): () => void {
    const timer = setTimeout(async () => {
      const numbers = await this.#worker
        .call((count) => count(texts), AbortSignal.timeout(patienceMs))
        .catch(() => undefined);
      this.failed = !numbers;
      if (numbers) this.#counts = new Map(texts.map((text, index) => [text, numbers[index]!]));
      else this.wanted = false;
    }, pauseMs);
    return () => clearTimeout(timer);
  }
}

export const exactCounts = new ExactCounts();
