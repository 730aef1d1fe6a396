import { hashOf } from '../../core/base/hash.ts';
import type { ModelSettings } from '../../core/base/settings.ts';
import { estimateTokens } from '../../core/text/tokens.ts';
import { sendSideRequest } from '../call/side-request.ts';
import type { RunContext } from '../context.ts';
import type { Host } from '../host.ts';
import { Mutex } from '../mutex.ts';
import type { NotOk, Outcome } from '../outcome.ts';
import { requestEmbeddings, type Purpose } from '../providers/embed.ts';
import { providers } from '../providers/table.ts';
import type { RemoteTarget } from '../providers/target.ts';
import { memoryVectors } from './vector-cache.ts';

export interface Embedding extends Pick<ModelSettings, 'timeoutMs' | 'retries'> {
  target: RemoteTarget;
  /** Is asked before anything is sent, with the number of passages that would be. What it gives ends the work. */
  beforeSending?(passages: number): Promise<NotOk | undefined>;
  onProgress?(done: number, total: number): void;
}

interface Wanted {
  key: string;
  text: string;
  purpose: Purpose;
}

const batchesAtOnce = 4;

/** Cohere takes 96 and DashScope 10. A server of one's own may be slow, and each request has a time limit. */
function batchSize({ provider }: RemoteTarget): number {
  return provider === 'dashscope' ? 10 : providers[provider].kind === 'server' ? 64 : 96;
}

/** Of length 1, so that a product of two is their cosine. */
function unit(vector: number[]): Float32Array {
  const length = Math.sqrt(vector.reduce((sum, part) => sum + part * part, 0)) || 1;
  return Float32Array.from(vector, (part) => part / length);
}

/** Items and cases that run side by side would otherwise each embed the same folder. */
const turns = new WeakMap<Host, Mutex>();

/** The query's vector, and then each text's. Only what the cache lacks is sent, and each batch is kept as it comes. */
export function vectorsOf(
  query: string,
  texts: string[],
  how: Embedding,
  context: RunContext,
): Promise<Outcome<{ value: Float32Array[] }>> {
  const { host } = context;
  const { target } = how;
  const cache = host.embeddings?.cache ?? memoryVectors;
  const wanted = [query, ...texts].map((text, index): Wanted => {
    const purpose = index ? 'document' : 'query';
    return { key: hashOf([target.name, target.baseUrl, purpose, text]), text, purpose };
  });
  if (!turns.has(host)) turns.set(host, new Mutex());

  return turns.get(host)!.run(async () => {
    const stored = await cache.get(wanted.map(({ key }) => key));
    const known = new Map(wanted.map(({ key }, index) => [key, stored[index]]));
    const lacking = [...new Map(wanted.filter(({ key }) => !known.get(key)).map((each) => [each.key, each])).values()];
    const passages = lacking.filter(({ purpose }) => purpose === 'document');
    let ended = lacking.length ? await how.beforeSending?.(passages.length) : undefined;
    let done = 0;

    async function embed(batch: Wanted[]): Promise<void> {
      const job = { target, texts: batch.map(({ text }) => text), purpose: batch[0]!.purpose };
      const tokens = estimateTokens(job.texts.join('\n'));
      const { timeoutMs, retries } = how;
      const send = (signal: AbortSignal): ReturnType<typeof requestEmbeddings> => requestEmbeddings(job, host, signal);
      const sent = await sendSideRequest({ target, tokens, timeoutMs, retries, send }, context);
      if (sent.status !== 'ok') return void (ended ??= sent);
      context.meter.settle(tokens, sent.value.tokens || tokens);
      const entries = batch.map(({ key }, index): [string, Float32Array] => [key, unit(sent.value.vectors[index]!)]);
      for (const [key, vector] of entries) known.set(key, vector);
      await cache.put(entries);
      if (job.purpose === 'document') how.onProgress?.((done += batch.length), passages.length);
    }

    // The query goes first and alone, so that a wrong key or model is found out before any document leaves.
    if (!ended && lacking.length > passages.length) await embed([lacking[0]!]);
    const waiting = [...passages];
    const work = async (): Promise<void> => {
      while (waiting.length && !ended) await embed(waiting.splice(0, batchSize(target)));
    };
    await Promise.all(Array.from({ length: batchesAtOnce }, work));
    if (ended) return ended;

    const vectors = wanted.map(({ key }) => known.get(key)!);
    if (vectors.every(({ length }) => length === vectors[0]!.length)) return { status: 'ok', value: vectors };
    const message = `\`${target.name}\` is no longer the model whose embeddings were kept under that name. Empty the cache, or give it another name.`;
    return { status: 'failed', error: { code: 'embeddings-differ', message } };
  });
}
