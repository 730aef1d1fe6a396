import { hashLength, type Release, type SiteFile } from './release.ts';
import type { SiteCache } from './site-cache.ts';

/** The service worker leaves a request with this header alone. */
export const directHeader = 'x-parlance-direct';

/** Few enough to leave room for whatever the person asks for meanwhile. */
const lanes = 4;
const silenceMs = 45_000;

export interface Manner {
  signal?: AbortSignal;
  priority?: RequestPriority;
  /** Is told of each piece that arrives, as its share of the file's gzipped size. */
  onProgress?: (gzipped: number) => void;
}

/** The host, or something in between, sent what is not the file that was built. */
export class WrongFile extends Error {
  constructor(
    readonly path: string,
    readonly response: Response,
  ) {
    super(`${path} did not come as it was built (status ${response.status}).`);
  }
}

/** Fetches and keeps those of the files that are not kept yet. What has arrived stays if it fails. */
export async function keepAll(
  siteCache: SiteCache,
  release: Release,
  files: SiteFile[],
  manner: Manner = {},
): Promise<void> {
  const isKept = await siteCache.stock();
  const missing = files.filter((file) => !isKept(file));
  const failed = new AbortController();
  const signal = AbortSignal.any([failed.signal, ...(manner.signal ? [manner.signal] : [])]);
  // Pages come last, so a page that is kept never lacks its scripts.
  for (const queue of [missing.filter(({ isPage }) => !isPage), missing.filter(({ isPage }) => isPage)]) {
    const lane = async (): Promise<void> => {
      for (let file; (file = queue.shift());)
        await siteCache.write(file, await download(siteCache.site, release, file, { ...manner, signal }));
    };
    await Promise.all(Array.from({ length: lanes }, () => lane().catch((error) => failed.abort(error))));
    signal.throwIfAborted();
  }
}

/** The very file that was built, or else a `WrongFile`. The browser's own cache may have it, or a login page in its place. */
export async function download(site: string, release: Release, file: SiteFile, manner: Manner = {}): Promise<Response> {
  const fetchBy = async (cache: RequestCache): Promise<Response> => {
    const { response, body } = await fetchWhole(site, file, cache, manner);
    const headers = headersToKeep(response, file);
    if (response.ok && (await isGenuine(body, file, release))) return new Response(body, { headers });
    throw new WrongFile(file.path, new Response(body, { headers, status: response.ok ? 200 : 404 }));
  };
  return fetchBy('force-cache').catch((error) =>
    error instanceof WrongFile ? fetchBy('reload') : Promise.reject(error),
  );
}

async function fetchWhole(
  site: string,
  file: SiteFile,
  cache: RequestCache,
  { signal, priority, onProgress }: Manner,
): Promise<{ response: Response; body: ArrayBuffer }> {
  const silence = new AbortController();
  let watchdog: ReturnType<typeof setTimeout> | undefined;
  const heard = (): void => {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => silence.abort(new Error('The network fell silent.')), silenceMs);
  };
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, next) {
      heard();
      onProgress?.((piece.length / file.bytes) * file.gzipped);
      next.enqueue(piece);
    },
  });
  try {
    heard();
    const response = await fetch(new URL(file.path, site), {
      cache,
      priority,
      headers: { [directHeader]: '1' },
      signal: AbortSignal.any([silence.signal, ...(signal ? [signal] : [])]),
    });
    return { response, body: await new Response(response.body?.pipeThrough(counter)).arrayBuffer() };
  } finally {
    clearTimeout(watchdog);
  }
}

/** Some hosts add to each page that they serve, so a page is known by the script that it starts. */
async function isGenuine(body: ArrayBuffer, file: SiteFile, { entry }: Release): Promise<boolean> {
  if (file.isPage) return new TextDecoder().decode(body).includes(entry);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', body), 0, hashLength / 2);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('') === file.hash;
}

/** The host's own, which may forbid framing it, without those that describe the transfer. */
function headersToKeep(response: Response, file: SiteFile): Headers {
  const headers = new Headers(response.headers);
  for (const name of ['content-encoding', 'content-length', 'vary']) headers.delete(name);
  // In an isolated page, a worker starts only with this.
  if (!file.isPage) headers.set('cross-origin-embedder-policy', 'require-corp');
  return headers;
}
