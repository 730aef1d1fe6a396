// The host's `fetch` and `lookUp` are the test's own, so no request leaves.

import { expect, test } from 'vitest';
import type { Host } from '../../../src/runtime/host.ts';
import { fetchText, refusalOfUrl } from '../../../src/runtime/tools/fetch.ts';
import { TestClock } from '../runtime/rig.ts';

const url = 'https://example.com/a';
const { signal } = new AbortController();

function hostOf(answer: (url: string) => Response | Promise<Response>, more: Partial<Host> = {}) {
  const sent: (RequestInit & { url: string })[] = [];
  const clock = new TestClock();
  const fetch = async (url, init) => (sent.push({ url, ...init }), answer(url));
  return { sent, clock, fetch, ask: {}, connections: () => ({}), ...more };
}

const typed = (body: BodyInit, type: string) => new Response(body, { headers: { 'content-type': type } });
const moved = (location: string) => new Response(null, { status: 302, headers: { location } });
const textOf = (response: Response) =>
  fetchText(
    url,
    hostOf(() => response),
    signal,
  );

test.each(
  `localhost LOCALHOST. app.localhost printer printer.local db.internal router.home.arpa
   127.0.0.1 127.1 2130706433 0x7f.1 0177.0.0.1 １２７.0.0.1 %31%32%37.0.0.1 0 10.1.2.3 172.16.0.1 172.31.255.255
   192.168.1.1. 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255 [::] [::1] [0:0:0:0:0:0:0:1] [fe80::1] [fd00::1]
   [ff02::1] [::ffff:127.0.0.1] [::ffff:a00:1] [::10.0.0.1] [64:ff9b::10.0.0.1] [2002:c0a8:101::] [2001::1]`.split(
    /\s+/,
  ),
)('%s is private', (host) => {
  expect(refusalOfUrl(`https://${host}/`)).toContain('private address');
});

test.each(['example.com', 'local.example.com:8443', '172.32.0.1', '[2600::1]', '[64:ff9b::172.32.0.1]'])(
  '%s is public',
  (host) => expect(refusalOfUrl(`https://${host}/`)).toBeUndefined(),
);

test.each(['http://example.com', 'file:///a', 'data:,a', 'example.com', 'https://me:pw@example.com'])(
  '%s is refused with no request',
  async (refused) => {
    const host = hostOf(() => new Response(''));
    await expect(fetchText(refused, host, signal)).rejects.toThrow('`fetch` takes');
    expect(host.sent).toEqual([]);
  },
);

test('a request is a bare GET, and each redirect is checked', async () => {
  const host = hostOf((asked) => (asked === url ? moved('/b') : new Response('Here.')));
  expect(await fetchText(url, host, signal)).toBe('Here.');
  const bare = { method: 'GET', redirect: 'manual', credentials: 'omit', referrerPolicy: 'no-referrer' };
  expect(host.sent).toMatchObject([url, 'https://example.com/b'].map((url) => ({ url, ...bare })));
  expect(host.clock.pending).toBe(0);

  const lookUp = async (name: string) => (name === 'example.com' ? ['172.32.0.1'] : ['172.32.0.1', 'fd00::1']);
  for (const location of ['https://10.0.0.1/', 'http://example.com/', 'https://inside.example.com/']) {
    const host = hostOf(() => moved(location), { lookUp });
    await expect(fetchText(url, host, signal)).rejects.toThrow('redirects to an address that was not followed');
    expect(host.sent).toHaveLength(1);
  }
  await expect(textOf(moved(url))).rejects.toThrow('more than 5 times');
});

test('a name that leads to a private address, or nowhere, gets no request', async () => {
  for (const [lookUp, message] of [
    [async () => ['::ffff:192.168.0.1'], 'leads to a private address'],
    [() => Promise.reject(new Error('ENOTFOUND')), 'was not found'],
  ] as const) {
    const host = hostOf(() => new Response(''), { lookUp });
    await expect(fetchText(url, host, signal)).rejects.toThrow(message);
    expect(host.sent).toEqual([]);
  }
});

test('text is decoded by its charset, and what is not text is refused', async () => {
  const latin = (text: string) => Buffer.from(text, 'latin1');
  expect(await textOf(typed(latin('caf\xe9 \x80'), 'text/plain; charset=windows-1252'))).toBe('café €');
  expect(await textOf(typed(latin('<meta charset="shift_jis">\x93\xfa'), 'text/html'))).toMatch(/>日$/);
  expect(await textOf(typed(Buffer.from('\ufeffHi', 'utf16le'), 'text/plain'))).toBe('Hi');
  await expect(textOf(typed(latin('a\n\xec\xee\xf0\xe5'), 'text/plain'))).rejects.toThrow('Line 2 is not UTF-8');
  await expect(textOf(typed(latin('caf\xe9'), 'text/html; charset=utf-8'))).rejects.toThrow('Line 1 is not UTF-8');
  expect(await textOf(typed('{"é":1}', 'application/ld+json; charset=odd'))).toBe('{"é":1}');
  await expect(textOf(typed('%PDF', 'application/pdf'))).rejects.toThrow('not text, but application/pdf');
  await expect(textOf(new Response(new Uint8Array([137, 80, 0])))).rejects.toThrow('It is not text.');
  await expect(textOf(new Response('', { status: 404 }))).rejects.toThrow('example.com answered with status 404.');
});

test('an endless text is cut off at 2 MB', async () => {
  let cancelled = false;
  const endless = new ReadableStream({
    pull: (stream) => stream.enqueue(new Uint8Array(100_000).fill(97)),
    cancel: () => void (cancelled = true),
  });
  await expect(textOf(typed(endless, 'text/plain'))).rejects.toThrow('larger than 2 MB');
  expect(cancelled).toBe(true);
  expect(await textOf(new Response('a'.repeat(2_000_000)))).toHaveLength(2_000_000);
});

test('silence ends at the time limit, and a page is told of CORS', async () => {
  const silent = hostOf(() => new Promise(() => {}));
  const waiting = fetchText(url, silent, signal);
  silent.clock.advance(30_000);
  await expect(waiting).rejects.toThrow('within 30 seconds');

  const page = { origin: 'https://example.org', isOffline: () => false, isLoopbackDenied: async () => false };
  const refusing = hostOf(() => Promise.reject(new TypeError('Failed to fetch')), { page });
  await expect(fetchText(url, refusing, signal)).rejects.toThrow('(CORS)');
});
