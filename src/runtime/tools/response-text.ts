import { declaredEncoding, decode, encodingNamed, whyUndecodable } from '../../documents/encodings.ts';
import { readAtMost } from '../../documents/stream.ts';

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
  // In a browser's order: a byte order mark, the header, and then what the document says of itself.
  const encoding =
    encodingNamed(/charset\s*=\s*["']?([\w.:-]+)/.exec(contentType)?.[1]) ??
    (/html|xml/.test(type) ? declaredEncoding(bytes) : undefined);
  const decoded = decode(bytes, encoding);
  if (decoded) return decoded.text;
  if (vagueType.test(type) && bytes.includes(0)) throw notText;
  throw new Error(
    `${whyUndecodable(bytes, encoding)} The server does not name the right encoding. Download it, and use it as a file.`,
  );
}

/** Counts what arrives, since `Content-Length` may be absent, false, or that of the packed text. */
async function readBytes({ body }: Response): Promise<Uint8Array> {
  const read = await readAtMost(body, mostBytes).catch(() => {
    throw new Error('The connection was lost before all of the text had come.');
  });
  if (!read) throw new Error('It is larger than 2 MB, the most that `fetch` reads.');
  return new Uint8Array(await read.arrayBuffer());
}
