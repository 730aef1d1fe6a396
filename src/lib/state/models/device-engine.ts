// Runs a stored model with wllama, which is llama.cpp as WebAssembly in a worker. One model is in memory at a time.

import { storage } from '$lib/storage/load.ts';
import { Wllama, type CacheManager, type ChatCompletionParams } from '@wllama/wllama';
import wasmUrl from '@wllama/wllama/esm/wasm/wllama.wasm?url';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Problem } from '../../../core/base/problem.ts';
import { percent } from '../../../core/text/figures.ts';
import { unlessAborted } from '../../../runtime/clock.ts';
import { Mutex } from '../../../runtime/mutex.ts';
import { notLoaded, notOnDevice } from '../../../runtime/problems.ts';
import { contextTokens, type ChatChunk, type DeviceEngine } from '../../../runtime/providers/device/engine.ts';
import { engineProblem, removedInUse } from '../../../runtime/providers/device/problems.ts';
import { isProblem } from '../../../runtime/providers/target.ts';
import { browserLack } from './browser.ts';
import { models } from './models.svelte.ts';

/** A model in memory takes up to twice its file's size, and loads again in seconds. */
const idleMs = 300_000;

const loading = {
  n_ctx: contextTokens,
  n_parallel: 1,
  // Stop takes effect, and progress is told, between two batches of the prompt.
  n_batch: 32,
  n_ubatch: 32,
  n_gpu_layers: 0,
  warmup: false,
  // Otherwise a conversation that ends with the model's turn would be continued, and not answered.
  prefill_assistant: false,
};

type Chunk = ChatChunk & { prompt_progress?: { total: number; processed: number } };

/** Fetched here and not by the worker, where a failure would tell no cause and the site's offline copy might be missed. */
async function fetchWasm(): Promise<string | undefined> {
  try {
    const response = await fetch(wasmUrl);
    if (!response.ok || response.headers.get('content-type')?.includes('html')) return undefined;
    return URL.createObjectURL(new Blob([await response.blob()], { type: 'application/wasm' }));
  } catch {
    return undefined;
  }
}

class Engine implements DeviceEngine {
  #loaded?: { id: string; wllama: Wllama };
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
      const wllama = this.#loaded?.id === id ? this.#loaded.wllama : await this.#load(id);
      const problem = isProblem(wllama) ? wllama : await this.#reply(wllama, request, onChunk, signal);
      models.preparing = undefined;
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

  async #load(id: string): Promise<Wllama | Problem> {
    this.unload();
    const lack = browserLack();
    if (lack) return lack;
    const file = await (await storage()).readDeviceModel(id);
    if (!file) return models.readHeld().then(() => notOnDevice(id));
    models.preparing = 'Loading the model';
    const wasm = await fetchWasm();
    if (!wasm) return notLoaded('device');

    this.#errors = [];
    const ignore = (): void => {};
    const error = (said: unknown): void => void this.#errors.push(String(said));
    // Its own downloads and cache are not used.
    const wllama = new Wllama(
      { default: wasm },
      { logger: { debug: ignore, log: ignore, warn: ignore, error }, cacheManager: {} as CacheManager },
    );
    // Or it would fetch another build of itself from a CDN.
    wllama.setCompat(null);
    this.#loaded = { id, wllama };
    try {
      await wllama.loadModel([file], loading);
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
    const streamed = { ...request, return_progress: true, stream_options: { include_usage: true } };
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
