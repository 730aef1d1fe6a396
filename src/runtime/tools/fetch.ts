import { declaredEncoding, decode, encodingNamed, whyUndecodable } from '../../documents/encodings.ts';
import { readAtMost } from '../../documents/stream.ts';
import { within } from '../deadline.ts';
import type { Host } from '../host.ts';
import { isPrivateHost } from './private-address.ts';

const timeoutSeconds = 30;
const mostRedirects = 5;

/** What a browser would not fetch. `finding` is the message without its advice. */
export class KeptFromPage extends Error {
  constructor(
    readonly finding: string,
    options: ErrorOptions,
  ) {
    super(`${finding} The command line has no such limit.`, options);
  }
}

/** Why `fetch` would not go to this address, as far as its text shows. */
export function refusalOfUrl(url: string): string | undefined {
  if (!URL.canParse(url)) return 'That is not an address. `fetch` takes one that starts with https://.';
  const { protocol, username, password, hostname } = new URL(url);
  if (protocol !== 'https:') return '`fetch` takes only addresses that start with https://.';
  if (username || password) return '`fetch` takes no address with a user name or a password in it.';
  if (isPrivateHost(hostname)) return `${hostname} is a private address, and \`fetch\` goes only to public ones.`;
  return undefined;
}

/** The text at a public https address. It throws an error whose message may be shown to a model. */
export async function fetchText(url: string, host: Host, signal: AbortSignal): Promise<string> {
  const late = `The text did not come within ${timeoutSeconds} seconds.`;
  return within({ ms: timeoutSeconds * 1000, late, clock: host.clock, signal }, async (signal) => {
    let address = url;
    for (let redirects = 0; redirects <= mostRedirects; redirects++) {
      const refusal = refusalOfUrl(address) ?? (await refusalOfName(new URL(address).hostname, host));
      if (refusal)
        throw new Error(redirects ? `It redirects to an address that was not followed. ${refusal}` : refusal);
      signal.throwIfAborted();
      const response = await get(new URL(address), host, signal);
      try {
        if (response.ok) return await responseText(response);
        address = redirectOf(response, address);
      } finally {
        void response.body?.cancel().catch(() => undefined);
      }
    }
    throw new Error(`It redirects more than ${mostRedirects} times.`);
  });
}

async function refusalOfName(hostname: string, host: Host): Promise<string | undefined> {
  if (!host.lookUp || /^\[|^[\d.]+$/.test(hostname)) return undefined;
  const addresses = await host.lookUp(hostname).catch(() => undefined);
  if (!addresses) return `The name ${hostname} was not found.`;
  if (addresses.some(isPrivateHost))
    return `${hostname} leads to a private address, and \`fetch\` goes only to public ones.`;
  return undefined;
}

async function get(url: URL, { fetch: send, page }: Host, signal: AbortSignal): Promise<Response> {
  try {
    return await send(url.href, {
      method: 'GET',
      redirect: 'manual',
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      signal,
    });
  } catch (cause) {
    if (!page) throw new Error(`${url.host} could not be reached.`, { cause });
    if (page.isOffline()) throw new Error('You are offline.', { cause });
    throw new KeptFromPage(`${url.host} could not be reached, or does not let other sites' pages read it (CORS).`, {
      cause,
    });
  }
}

/** Where a response that is no success leads. It throws if that is nowhere. */
function redirectOf({ type, status, headers }: Response, from: string): string {
  if (type === 'opaqueredirect')
    throw new Error('It redirects, and a page cannot check where to. Give the address at which it ends.');
  const location = status < 400 && headers.get('location');
  if (!location || !URL.canParse(location, from))
    throw new Error(`${new URL(from).host} answered with status ${status}.`);
  return new URL(location, from).href;
}

const mostBytes = 2_000_000;
const textType = /^text\/|[/+](json|xml|yaml|x-yaml|toml|javascript|x-ndjson|jsonl|csv)$/;
/** Says nothing of the content, so the bytes decide. */
const vagueType = /^(application\/octet-stream)?$/;

/** The text of a response. It throws if that is no text, or as soon as it is too long. */
async function responseText(response: Response): Promise<string> {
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
