const mostBytes = 2_000_000;
const textType = /^text\/|[/+](json|xml|yaml|x-yaml|toml|javascript|x-ndjson|jsonl|csv)$/;
/** Says nothing of the content, so the bytes decide. */
const vagueType = /^(application\/octet-stream)?$/;

/** The text of a response. It throws if that is no text, or as soon as it is too long. */
export async function responseText(response: Response): Promise<string> {
  const contentType = response.headers.get('content-type')?.toLowerCase() ?? '';
  const type = contentType.split(';')[0]!.trim();
  const notText = new Error(`It is not text${type && `, but ${type.slice(0, 80)}`}. \`fetch\` reads only text.`);
  if (!textType.test(type) && !vagueType.test(type)) throw notText;
  const bytes = await readBytes(response);
  const decoder = decoderFor(charsetOf(bytes, contentType));
  // As a stream, since otherwise some releases of Node read Windows-1252 as Latin-1.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (text.includes('\0') || (vagueType.test(type) && text.includes('\ufffd'))) throw notText;
  return text;
}

/** Counts what arrives, since `Content-Length` may be absent, false, or that of the packed text. */
async function readBytes({ body }: Response): Promise<Uint8Array> {
  if (!body) return new Uint8Array();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  const reader = body.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      length += next.value.length;
      if (length > mostBytes) break;
      pieces.push(next.value);
    }
  } catch {
    throw new Error('The connection was lost before all of the text had come.');
  } finally {
    reader.releaseLock();
  }
  if (length > mostBytes) throw new Error('It is larger than 2 MB, the most that `fetch` reads.');
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/** In a browser's order: a byte order mark, the header, and then what the document says of itself. */
function charsetOf(bytes: Uint8Array, contentType: string): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  const declared = /html|xml/.test(contentType)
    ? /<(?:meta[^>]*charset|\?xml[^>]*encoding)=["']?([\w-]+)/i.exec(start)
    : undefined;
  return (/charset="?([\w-]+)/.exec(contentType) ?? declared)?.[1];
}

function decoderFor(charset: string | undefined): TextDecoder {
  try {
    return new TextDecoder(charset);
  } catch {
    return new TextDecoder();
  }
}
