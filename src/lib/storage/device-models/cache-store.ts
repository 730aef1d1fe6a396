// For a browser whose pages cannot write files, such as Safari before 26. It may hold all of a model in memory on the way.

import { storeName, type ModelStore } from './store.ts';

const addressOf = (id: string): string => `${location.origin}/${storeName}/${encodeURIComponent(id)}`;
const open = (): Promise<Cache> => caches.open(storeName);

export const cacheStore: ModelStore = {
  isUsable: async () => (await caches.has(storeName), true),

  async list() {
    const keys = (await caches.has(storeName)) ? await (await open()).keys() : [];
    return keys.map(({ url }) => {
      const { pathname, search } = new URL(url);
      return { id: decodeURIComponent(pathname.split('/').at(-1)!), bytes: Number(search.slice(1)) };
    });
  },

  read: async (id) => (await caches.match(addressOf(id), { cacheName: storeName, ignoreSearch: true }))?.blob(),

  /** The size is part of the key, so that a list reads no model. */
  async write(id, pieces) {
    const parts: Blob[] = [];
    for await (const piece of pieces) parts.push(new Blob([piece]));
    const whole = new Blob(parts);
    await (await open()).put(`${addressOf(id)}?${whole.size}`, new Response(whole));
  },

  remove: async (id) => void (await (await open()).delete(addressOf(id), { ignoreSearch: true })),
  clear: async () => void (await caches.delete(storeName)),
};
