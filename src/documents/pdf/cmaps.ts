import { fromBase64 } from '../../core/base/base64.ts';
import { ReaderMissing } from '../extraction.ts';

/** Each becomes a module of its own, so that the page and Node load one in the same way, and only when a font needs it. */
const maps = import.meta.glob<string>('../../../node_modules/pdfjs-dist/cmaps/*.bcmap', {
  query: '?url&inline',
  import: 'default',
  exhaustive: true,
});

interface CMapReader {
  fetch(request: { name: string }): Promise<{ cMapData: Uint8Array; isCompressed: boolean }>;
}

/**
 * Gives pdf.js the tables by which Chinese, Japanese and Korean fonts name their characters. Without one it just leaves
 * their text out, so `check` throws if one could not be fetched.
 */
export function bundledCMaps(): { Reader: new () => CMapReader; check: () => void } {
  let missing: ReaderMissing | undefined;
  class Reader implements CMapReader {
    async fetch({ name }: { name: string }): ReturnType<CMapReader['fetch']> {
      const load = Object.entries(maps).find(([path]) => path.endsWith(`/${name}.bcmap`))?.[1];
      const address = await load?.().catch((cause) => {
        throw (missing = new ReaderMissing(`The CMap ${name} could not be loaded.`, { cause }));
      });
      if (!address) throw new Error(`There is no CMap named ${name}.`);
      return { cMapData: fromBase64(address.slice(address.indexOf(',') + 1)), isCompressed: true };
    }
  }
  function check(): void {
    if (missing) throw missing;
  }
  return { Reader, check };
}
