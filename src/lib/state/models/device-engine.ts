// Runs a stored model with wllama, which is llama.cpp as WebAssembly in a worker. One model is in memory at a time.

import { storage } from '$lib/storage/load.ts';
import { Wllama, type CacheManager, type ChatCompletionParams } from '@wllama/wllama';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Problem } from '../../../core/base/problem.ts';
import { percent } from '../../../core/text/figures.ts';
import { unlessAborted } from '../../../runtime/clock.ts';
import { Mutex } from '../../../runtime/mutex.ts';
import { notLoaded, notOnDevice } from '../../../runtime/problems.ts';
import { contextTokens, type ChatChunk, type DeviceEngine } from '../../../runtime/providers/device/engine.ts';
import { engineProblem, removedInUse } from '../../../runtime/providers/device/problems.ts';
import { isProblem } from '../../../runtime/providers/target.ts';
import { notices } from '../notices.svelte.ts';
import { fetchBuild } from './engine-builds.ts';
import { browserLack, hasGraphicsCard, reloadGivesThreads, threadCount } from './hardware.ts';
import { models } from './models.svelte.ts';

/** A model in memory takes up to twice its file's size, and loads again in seconds. */
const idleMs = 300_000;

const loading = {
  n_ctx: contextTokens,
  n_parallel: 1,
  warmup: false,
  // Otherwise a conversation that ends with the model's turn would be continued, and not answered.
  prefill_assistant: false,
};

// Stop takes effect, and progress is told, between two batches of the prompt.
const onProcessor = { n_gpu_layers: 0, n_batch: 32, n_ubatch: 32 };
const onGraphicsCard = { n_batch: 256, n_ubatch: 256 };

/** The processor would end the same way. */
const beyondProcessor = ['not-on-device', 'not-loaded', 'prompt-too-long'];

type Chunk = ChatChunk & { prompt_progress?: { total: number; processed: number } };

class Engine implements DeviceEngine {
  #loaded?: { id: string; wllama: Wllama };
  /** Undefined until it has been looked for. After one failure, the processor takes over for as long as the page is open. */
  #usesGraphicsCard?: boolean;
  #hasOfferedReload = false;
  #idle?: ReturnType<typeof setTimeout>;
  /** What llama.cpp has logged since the present step began. */
  #errors: string[] = [];
  /** A request that was stopped still has to finish its batch. */
  readonly #turns = new Mutex();

  chat(
    id: string,
    request: JsonObject,
    onChunk: (chunk: ChatChunk) => void,
    signal: AbortSignal,
  ): Promise<Problem | undefined> {
    const answering = this.#turns.runUnless(signal, async () => {
      clearTimeout(this.#idle);
      const problem = await this.#answer(id, request, onChunk, signal);
      models.preparing = undefined;
      if (!problem) this.#offerReload();
      this.#idle = setTimeout(() => this.unload(), idleMs);
      return problem;
    });
    return unlessAborted(answering, signal);
  }

  /** Gives the memory back. With an id, only if that is the model in it. */
  unload(id = this.#loaded?.id): void {
    if (id !== this.#loaded?.id) return;
    void this.#loaded?.wllama.exit();
    this.#loaded = undefined;
  }

  async #answer(
    id: string,
    request: JsonObject,
    onChunk: (chunk: ChatChunk) => void,
    signal: AbortSignal,
  ): Promise<Problem | undefined> {
    this.#usesGraphicsCard ??= await hasGraphicsCard();
    let hasBegun = false;
    const take = (chunk: ChatChunk): void => {
      const { content, reasoning_content: reasoning } = chunk.choices?.[0]?.delta ?? {};
      hasBegun ||= !!(content || reasoning);
      onChunk(chunk);
    };
    const wllama = this.#loaded?.id === id ? this.#loaded.wllama : await this.#load(id);
    const problem = isProblem(wllama) ? wllama : await this.#reply(wllama, request, take, signal);
    // A graphics card fails in words of its own, which could pass for a fault of the model or of the request.
    if (!problem || !this.#usesGraphicsCard || beyondProcessor.includes(problem.code)) return problem;
    this.#usesGraphicsCard = false;
    this.unload();
    return hasBegun ? problem : this.#answer(id, request, onChunk, signal);
  }

  #offerReload(): void {
    if (this.#hasOfferedReload || this.#usesGraphicsCard || models.dialog || !reloadGivesThreads()) return;
    this.#hasOfferedReload = true;
    notices.show(`The model is using one core. After you reload this page it uses ${threadCount()}.`);
  }

  async #load(id: string): Promise<Wllama | Problem> {
    this.unload();
    const lack = browserLack();
    if (lack) return lack;
    const file = await (await storage()).readDeviceModel(id);
    if (!file) return models.readHeld().then(() => notOnDevice(id));
    models.preparing = 'Loading the model';
    const build = await fetchBuild().catch(() => undefined);
    if (!build) return notLoaded('device');
    const wasm = URL.createObjectURL(build.wasm);

    this.#errors = [];
    const ignore = (): void => {};
    const error = (said: unknown): void => void this.#errors.push(String(said));
    // Its own downloads and cache are not used.
    const wllama = new Wllama(
      { default: wasm },
      { logger: { debug: ignore, log: ignore, warn: ignore, error }, cacheManager: {} as CacheManager },
    );
    // Left to itself, it would fetch its compatible build from a CDN.
    wllama.setCompat(build.code ? { wasm, worker: { code: build.code } } : null, 'firefox_safari');
    this.#loaded = { id, wllama };
    try {
      await wllama.loadModel([file], {
        ...loading,
        ...(this.#usesGraphicsCard ? onGraphicsCard : onProcessor),
        n_threads: threadCount(),
      });
      // It does not throw for a model that it could not read.
      if (!wllama.getLoadedContextInfo().n_vocab) throw new Error('The model was not loaded.');
      return wllama;
    } catch (thrown) {
      return this.#fail('loading', thrown);
    } finally {
      URL.revokeObjectURL(wasm);
    }
  }

  async #reply(
    wllama: Wllama,
    request: JsonObject,
    onChunk: (chunk: ChatChunk) => void,
    abortSignal: AbortSignal,
  ): Promise<Problem | undefined> {
    this.#errors = [];
    models.preparing = 'Reading the prompt';
    const onData = (chunk: Chunk): void => {
      if (abortSignal.aborted) return;
      const { processed = 0, total } = chunk.prompt_progress ?? {};
      models.preparing = total ? `Reading the prompt, ${percent(processed / total)}` : undefined;
      onChunk(chunk);
    };
    // With `cache_prompt`, what this prompt shares with the one before is not read again.
    const streamed = { ...request, cache_prompt: true, return_progress: true, stream_options: { include_usage: true } };
    try {
      await wllama.createChatCompletion({
        ...(streamed as unknown as ChatCompletionParams),
        stream: true,
        onData,
        abortSignal,
      });
      return undefined;
    } catch (thrown) {
      return abortSignal.aborted ? undefined : this.#fail('replying', thrown);
    }
  }

  #fail(during: 'loading' | 'replying', thrown: unknown): Problem {
    const { message = String(thrown), type } = thrown as { message?: string; type?: string };
    // After any other error its memory is in doubt, or its worker is dead.
    if (type !== 'inference_error') this.unload();
    if (type === 'model_not_loaded') return removedInUse();
    return engineProblem(during, [...this.#errors, message]);
  }
}

export const engine = new Engine();
