import { concatBytes } from '@noble/hashes/utils.js';

/** Deflate expands at most about a thousandfold, so a slice this long overshoots a limit by 4 MB at worst. */
const sliceLength = 4096;

export async function compress(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new CompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Stops as soon as more than `limit` bytes have come out. The bytes end in a checksum, which must match. */
export async function expand(bytes: Uint8Array, limit: number): Promise<Uint8Array | 'too large' | 'damaged'> {
  const reader = inSlices(bytes).pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts: Uint8Array[] = [];
  let length = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      length += next.value.length;
      if (length > limit) {
        await reader.cancel();
        return 'too large';
      }
      parts.push(next.value);
    }
  } catch {
    return 'damaged';
  }
  return concatBytes(...parts);
}

function inSlices(bytes: Uint8Array): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, (at += sliceLength)));
      else controller.close();
    },
  });
}
