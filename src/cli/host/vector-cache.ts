import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { VectorCache } from '../../api/internal/runtime.ts';
import { ownFolder, writePrivate } from './folders.ts';

/** A file of 32-bit numbers for each embedding. */
export function fileVectors(): VectorCache {
  const pathOf = (key: string): string => join(ownFolder('CACHE'), 'embeddings', key.slice(0, 2), key.slice(2));
  function read(key: string): Float32Array | undefined {
    try {
      const vector = new Float32Array(new Uint8Array(readFileSync(pathOf(key))).buffer);
      // Each was stored with a length of 1, so a damaged one shows.
      return Math.abs(vector.reduce((sum, part) => sum + part * part, 0) - 1) < 1e-4 ? vector : undefined;
    } catch {
      return undefined;
    }
  }
  return {
    get: async (keys) => keys.map(read),
    async put(entries) {
      for (const [key, vector] of entries)
        await writePrivate(pathOf(key), new Uint8Array(vector.buffer)).catch(() => undefined);
    },
  };
}
