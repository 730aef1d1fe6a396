// The models that are kept in this browser.

import { cacheStore } from './device-models/cache-store.ts';
import { fileStore } from './device-models/file-store.ts';
import type { ModelStore, Pieces } from './device-models/store.ts';

export interface HeldModel {
  id: string;
  bytes: number;
}

/** The name of a lock that is held while a model is written, and of a channel on which any tab can end that. */
const writing = 'parlance.models';

/** The first is written to. All are read, as a browser may gain the better one with an update. */
async function usableStores(): Promise<ModelStore[]> {
  const stores = [fileStore, cacheStore];
  const usable = await Promise.all(stores.map((store) => store.isUsable().catch(() => false)));
  return stores.filter((_, index) => usable[index]);
}

export async function canHoldModels(): Promise<boolean> {
  return (await usableStores()).length > 0;
}

export async function readDeviceModel(id: string): Promise<Blob | undefined> {
  return (await Promise.all((await usableStores()).map((store) => store.read(id)))).find(Boolean);
}

export async function listDeviceModels(): Promise<HeldModel[]> {
  return (await Promise.all((await usableStores()).map((store) => store.list()))).flat();
}

/** Keeps all of the model or none of it. `pieces` must throw once `stop` is aborted. */
export async function writeDeviceModel(id: string, pieces: Pieces, stop: AbortController): Promise<void> {
  const [store] = await usableStores();
  const channel = new BroadcastChannel(writing);
  channel.onmessage = () => stop.abort();
  await navigator.locks
    .request(writing, { signal: stop.signal }, () => store!.write(id, pieces))
    .finally(() => channel.close());
}

export async function removeDeviceModel(id: string): Promise<void> {
  for (const store of await usableStores()) await store.remove(id);
}

/** Also ends a download in any tab, since a file that is being written cannot be removed. */
export async function removeDeviceModels(): Promise<void> {
  const channel = new BroadcastChannel(writing);
  channel.postMessage('stop');
  channel.close();
  for (const store of await usableStores()) await navigator.locks.request(writing, store.clear);
}
