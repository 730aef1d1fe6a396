// An archive that somebody has put on a web server, which a short link (`#u=`) names.

import { Refusal } from '../core/base/refusal.ts';
import type { Bundle } from '../core/records/bundle.ts';
import { readAtMost } from '../documents/stream.ts';
import { mostUnzippedBytes, tooLarge } from '../documents/zip.ts';
import { readArchive } from './archive.ts';

const byHand = 'You can also download the zip yourself, and drop it on this page.';

/** Where an archive is: at an https address, or at one relative to the site. Throws a `Refusal`. */
export function hostedAddress(written: string, site: string): URL {
  if (!written.trim() || !URL.canParse(written, site)) throw new Refusal('That is not a web address.');
  const address = new URL(written, site);
  const { origin, protocol } = new URL(site);
  if (address.protocol !== 'https:' && (address.origin !== origin || address.protocol !== protocol))
    throw new Refusal('The address of an archive starts with `https://`, or is relative to this site.');
  if (address.username || address.password)
    throw new Refusal('The address of an archive cannot hold a user name or a password.');
  address.hash = '';
  return address;
}

/** What follows `#u=`, as short and as easy to type as it can be. */
export function writeHosted(address: URL, site: string): string {
  // GitHub shows a file inside a page, and serves the file itself from another host.
  const href = address.href.replace(
    /^https:\/\/github\.com\/([^/]+\/[^/]+)\/(?:blob|raw)\/([^?]+).*/,
    'https://raw.githubusercontent.com/$1/$2',
  );
  const forms = [new URL('.', site).href, new URL(site).origin].map((start) => href.replace(start, ''));
  const shortest =
    forms.find((form) => form && form !== href && URL.canParse(form, site) && new URL(form, site).href === href) ??
    href;
  return encodeURIComponent(shortest).replaceAll('%2F', '/').replaceAll('%3A', ':');
}

/** Reads what follows `#u=`. Throws a `Refusal`. */
export function readHosted(payload: string, site: string): URL {
  let written = payload;
  try {
    written = decodeURIComponent(payload);
  } catch {
    // Typed by hand, with a bare `%`.
  }
  return hostedAddress(written, site);
}

/** Sends no cookie or referrer, and goes to no other address. Throws a `Refusal` that names cause and remedy. */
export async function fetchArchive(
  address: URL,
  { signal, onbytes }: { signal?: AbortSignal; onbytes?: (received: number) => void } = {},
): Promise<Bundle> {
  const response = await fetch(address, {
    signal,
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    redirect: 'manual',
    // A teacher may have mended the lesson a minute ago.
    cache: 'no-cache',
  }).catch(() => {
    throw new Refusal(
      `${address.host} could not be read. Either the network or that host is down, or it does not let other sites read its files (CORS): its owner must send \`Access-Control-Allow-Origin: *\`. ${byHand}`,
    );
  });
  if (!response.ok) throw refused(response, address);
  const archive = await download(response, onbytes);
  if (/^\s*</.test(await archive.slice(0, 512).text())) {
    throw new Refusal(
      `That address gives a web page, not a zip: perhaps a preview, a sign-in or a “not found” page. The link must name the file itself. ${byHand}`,
    );
  }
  return readArchive(archive);
}

function refused({ status, type }: Response, { host }: URL): Refusal {
  if (type === 'opaqueredirect' || (status >= 300 && status < 400)) {
    return new Refusal(
      `${host} points to another address, which is not followed. The link must name the place where the file really is. ${byHand}`,
    );
  }
  if (status === 404 || status === 410)
    return new Refusal(`${host} has no such file (${status}). Check the spelling and capitals, or ask for a new link.`);
  if (status === 401 || status === 403)
    return new Refusal(
      `${host} does not give that file to everyone (${status}). Its owner must make it public. ${byHand}`,
    );
  return new Refusal(`${host} answered with an error (${status}). Try again in a minute.`);
}

/** Counts the bytes as they come, since a server need not say how many there are. */
async function download(response: Response, onbytes?: (received: number) => void): Promise<Blob> {
  if (Number(response.headers.get('content-length')) > mostUnzippedBytes) {
    await response.body?.cancel();
    throw tooLarge();
  }
  const read = await readAtMost(response.body, mostUnzippedBytes, onbytes).catch(() => {
    throw new Refusal('The download broke off. Check the network, and try again.');
  });
  if (!read) throw tooLarge();
  return read;
}
