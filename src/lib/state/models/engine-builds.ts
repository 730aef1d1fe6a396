// The two builds of wllama, both served from this site.

import compatCode from '@wllama/wllama-compat/wasm/wllama.js?url';
import compatWasm from '@wllama/wllama-compat/wasm/wllama.wasm?url';
import usualWasm from '@wllama/wllama/esm/wasm/wllama.wasm?url';
import { needsCompatibleBuild } from './hardware.ts';

export interface Build {
  wasm: Blob;
  /** Of the compatible build. The usual one's is part of wllama. */
  code?: string;
}

async function fetchOwn(url: string): Promise<Blob> {
  const response = await fetch(url);
  if (!response.ok || response.headers.get('content-type')?.includes('html')) throw new Error('It is not our file.');
  return response.blob();
}

/** Fetched here and not by the worker, where a failure would tell no cause and the site's offline copy might be missed. */
export async function fetchBuild(): Promise<Build> {
  const isCompat = needsCompatibleBuild();
  const [wasm, code] = await Promise.all([
    fetchOwn(isCompat ? compatWasm : usualWasm),
    isCompat ? fetchOwn(compatCode).then((blob) => blob.text()) : undefined,
  ]);
  return { wasm: new Blob([wasm], { type: 'application/wasm' }), code };
}
