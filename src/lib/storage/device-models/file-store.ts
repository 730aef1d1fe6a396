// The origin's private file system, which takes a stream and reads any part of a file without holding it all.

import { storeName, type ModelStore } from './store.ts';

const ending = '.gguf';
const mostRemovals = 50;
const removalWaitMs = 100;

async function folder(create = false): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(storeName, { create });
}

/** None if there is no folder, or another tab removes it meanwhile. */
async function fileNames(): Promise<string[]> {
  try {
    const names: string[] = [];
    for await (const name of (await folder()).keys()) names.push(name);
    return names.sort();
  } catch {
    return [];
  }
}

/** Removes what a tab left when it was closed during a download. */
async function sweep(): Promise<void> {
  const whole = (await fileStore.list()).map(({ id }) => id + ending);
  for (const name of await fileNames())
    if (!whole.includes(name)) await (await folder()).removeEntry(name).catch(() => undefined);
}

function unlessGone(error: unknown): void {
  if ((error as Error).name !== 'NotFoundError') throw error;
}

export const fileStore: ModelStore = {
  isUsable: async () => (await navigator.storage.getDirectory(), 'createWritable' in FileSystemFileHandle.prototype),

  async list() {
    const held = [];
    for (const name of await fileNames()) {
      const id = name.slice(0, -ending.length);
      const file = name.endsWith(ending) && (await fileStore.read(id));
      if (file) held.push({ id, bytes: file.size });
    }
    return held;
  },

  /** A file stays empty until the last of it is written. */
  async read(id) {
    try {
      const file = await (await (await folder()).getFileHandle(id + ending)).getFile();
      return file.size > 0 ? file : undefined;
    } catch {
      return undefined;
    }
  },

  async write(id, pieces) {
    await sweep();
    const file = await (await (await folder(true)).getFileHandle(id + ending, { create: true })).createWritable();
    try {
      for await (const piece of pieces) await file.write(piece);
      await file.close();
    } catch (error) {
      await file.abort().catch(() => undefined);
      await sweep();
      throw error;
    }
  },

  remove: (id) =>
    folder()
      .then((models) => models.removeEntry(id + ending))
      .catch(unlessGone),

  /** A tab that closes or reloads while it writes loses the lock before the browser has closed its file. */
  async clear() {
    const root = await navigator.storage.getDirectory();
    for (let tries = 1; ; tries++) {
      try {
        return await root.removeEntry(storeName, { recursive: true });
      } catch (error) {
        if ((error as Error).name !== 'NoModificationAllowedError' || tries === mostRemovals) return unlessGone(error);
        await new Promise((again) => setTimeout(again, removalWaitMs));
      }
    }
  },
};
