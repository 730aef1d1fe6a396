import { storage } from '$lib/storage/load.ts';
import { once } from '../../../core/base/once.ts';
import { systemClock } from '../../../runtime/clock.ts';
import type { Host, Questions, ReplyCache } from '../../../runtime/host.ts';
import { providers } from '../../../runtime/providers/table.ts';
import { send as browserModel } from './browser-model.ts';
import { pageFacts } from './browser.ts';
import { models } from './models.svelte.ts';

function replyCache(): ReplyCache {
  const lifetimeMs = models.cacheHours * 3_600_000;
  return {
    lifetimeMs,
    get: async (key) => (await storage()).readCached(key).catch(() => undefined),
    put: async (key, reply) => (await storage()).writeCached(key, reply, lifetimeMs).catch(() => undefined),
  };
}

const embeddings: Host['embeddings'] = {
  model: async () => (await storage()).readEmbeddingModel(),
  cache: {
    get: async (keys) => (await storage()).readVectors(keys).catch(() => []),
    put: async (entries) => (await storage()).writeVectors(entries).catch(() => undefined),
  },
};

export const deviceEngine = once(async () => (await import('./device-engine.ts')).engine);

/** The browser's effects, for the runtime. */
export function pageHost(ask: Questions = {}): Host {
  return {
    fetch: (input, init) => fetch(input, init),
    clock: systemClock,
    connections: (provider) => ({
      ...models.connection(provider),
      isUnchosen: providers[provider].kind === 'server' && !(provider in models.preferences.connections),
    }),
    ask,
    cache: replyCache(),
    embeddings,
    page: pageFacts(),
    device: deviceEngine,
    browserModel,
  };
}
