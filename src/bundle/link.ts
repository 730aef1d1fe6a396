import { fromBase64, toBase64 } from '../core/base/base64.ts';
import { limits } from '../core/base/limits.ts';
import { megabytes, Refusal } from '../core/base/refusal.ts';
import { escapeMarkup } from '../core/base/source.ts';
import type { Bundle } from '../core/records/bundle.ts';
import { compress, expand } from './compression.ts';
import { tooNew, validateBundle } from './validate.ts';

/** Chat and mail programs may cut a longer link short. */
export const comfortableLinkLength = 8000;

const version = 1;
const packedLimit = `the limit of ${megabytes(limits.linkBytes)}`;
const unpackedLimit = `the limit of ${megabytes(limits.unpackedLinkBytes)}`;

/** What follows `#w=` in a link. Throws a `Refusal` rather than make a link that would not open. */
export async function writeLink(bundle: Bundle): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(bundle));
  if (json.length > limits.unpackedLinkBytes) throw new Refusal(`This is more than a link holds: ${unpackedLimit}.`);
  validateBundle(parse(json), 'link');
  const payload = `${version}.${toBase64Url(await compress(json))}`;
  if (payload.length > limits.linkBytes) throw new Refusal(`The link would be longer than ${packedLimit}.`);
  return payload;
}

/** Reads what follows `#w=` in a link. Throws a `Refusal` that names the cause. */
export async function readLink(payload: string): Promise<Bundle> {
  if (payload.length > limits.linkBytes) throw new Refusal(`This link is longer than ${packedLimit}.`);
  // Mail wraps long lines, and a sentence's punctuation gets taken for the link's end. The checksum vouches for the rest.
  const [, found, data] = /^(\d+)\.([\w-]*)/.exec(payload.replace(/\s|%0A|%0D|%20/gi, '')) ?? [];
  if (Number(found) > version) throw tooNew('link');
  if (Number(found) !== version || !data || data.length % 4 === 1) throw damaged();

  const json = await expand(fromBase64Url(data), limits.unpackedLinkBytes);
  if (json === 'damaged') throw damaged();
  if (json === 'too large') throw new Refusal(`This link unpacks to more than ${unpackedLimit}.`);
  return validateBundle(parse(json), 'link');
}

function parse(json: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(json));
  } catch {
    throw damaged();
  }
}

function damaged(): Refusal {
  return new Refusal('This link is damaged, or was cut short. Copy the whole of it again, or ask for the archive.');
}

function toBase64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array {
  return fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'));
}

/** Without `allow-same-origin` a frame can load its scripts only from a host that sends a CORS header. */
const sandbox = 'allow-scripts allow-same-origin allow-popups allow-popups-to-escape-sandbox allow-downloads';

/** The HTML that shows a link of the playground, read-only, in another site's page. */
export function embedCode(link: string, name: string): string {
  const { href } = new URL(`embed/${new URL(link).hash}`, link);
  return `<iframe src="${escapeMarkup(href)}" title="${escapeMarkup(name)}" width="100%" height="440" loading="lazy" style="border: 0" allow="clipboard-write" sandbox="${sandbox}"></iframe>`;
}
