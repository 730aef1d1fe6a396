import { readAtMost } from '../documents/stream.ts';

/** Deflate expands at most about a thousandfold, so a slice this long overshoots a limit by 4 MB at worst. */
const sliceLength = 4096;

export async function compress(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new CompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Stops as soon as more than `limit` bytes have come out. The bytes end in a checksum, which must match. */
export async function expand(bytes: Uint8Array, limit: number): Promise<Uint8Array | 'too large' | 'damaged'> {
  return readAtMost(inSlices(bytes).pipeThrough(new DecompressionStream('deflate')), limit).then(
    async (read) => (read ? new Uint8Array(await read.arrayBuffer()) : 'too large'),
    () => 'damaged',
  );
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
