/** A stream's bytes, or undefined as soon as more than `limit` have come. Rejects if the stream does. */
export async function readAtMost(
  stream: ReadableStream<Uint8Array> | null,
  limit: number,
  onBytes?: (received: number) => void,
): Promise<Blob | undefined> {
  const reader = stream?.getReader();
  const parts: BlobPart[] = [];
  for (let received = 0; received <= limit;) {
    const next = await reader?.read();
    if (!next?.value) return new Blob(parts);
    parts.push(next.value as BlobPart);
    received += next.value.length;
    onBytes?.(received);
  }
  void reader?.cancel().catch(() => undefined);
  return undefined;
}
