import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readLink, writeLink } from '../../../src/bundle/link.ts';
import type { Bundle } from '../../../src/core/records/bundle.ts';
import { bundles } from './arbitrary.ts';

const withText = (text: string): Bundle => ({ parlance: 1, files: [{ path: 'main.parl', text }] });
const bundle = withText('@role You translate.\n\nSay {{word}} in Georgian: გამარჯობა');
const payloadOf = (json: string) => `1.${deflateSync(json).toString('base64url')}`;

test('a link round-trips', async () => {
  const roundTrips = fc.asyncProperty(bundles(fc.string({ unit: 'binary' })), async (any) => {
    const payload = await writeLink(any);
    expect(payload).toMatch(/^1\.[\w-]+$/);
    expect(JSON.stringify(await readLink(payload))).toBe(JSON.stringify(any));
  });
  await fc.assert(roundTrips, { seed: 1, numRuns: 200 });
});

test('a link is base64url of zlib of JSON', async () => {
  const packed = Buffer.from((await writeLink(bundle)).slice(2), 'base64url');
  expect(JSON.parse(inflateSync(packed).toString())).toEqual(bundle);
});

test('fields of later versions are kept', async () => {
  const later = { parlance: 1, theme: 'sepia', files: [{ path: 'a.parl', text: 'Hi', locked: true }] };
  expect(await readLink(payloadOf(JSON.stringify(later)))).toEqual(later);
});

test('a link survives being wrapped by mail, and the punctuation after it', async () => {
  const payload = await writeLink(bundle);
  expect(await readLink(`${payload.slice(0, 40)}%0D%0A${payload.slice(40, 80)} ${payload.slice(80)}).`)).toEqual(
    bundle,
  );
});

describe('refusals', () => {
  test('a link cut at any point', async () => {
    const payload = await writeLink(bundle);
    for (let length = 0; length < payload.length; length++) {
      await expect(readLink(payload.slice(0, length))).rejects.toThrow('damaged, or was cut short');
    }
  });

  test('a changed character never gives another workspace', async () => {
    const payload = await writeLink(bundle);
    for (let at = 2; at < payload.length; at++) {
      const changed = payload.slice(0, at) + (payload[at] === 'A' ? 'B' : 'A') + payload.slice(at + 1);
      // Deflate and base64 both have bits that carry nothing.
      const outcome = await readLink(changed).catch((error) => error.name);
      expect([bundle, 'Refusal']).toContainEqual(outcome);
    }
  });

  test.each([
    ['a newer link', '2.anything', /newer Parlance. Reload/],
    ['a newer bundle', payloadOf('{"parlance":2}'), /newer Parlance. Reload/],
    ['text that is not JSON', payloadOf('hello'), /damaged/],
    ['JSON that is no bundle', payloadOf('{"parlance":1}'), /valid workspace \(at `files`\)/],
    ['deep JSON', payloadOf(`{"parlance":1,"files":[],"x":${'['.repeat(1e5)}${']'.repeat(1e5)}}`), /200 deep/],
    ['too much going in', `1.${'A'.repeat(1_000_000)}`, /longer than the limit of 1 MB/],
    ['too much coming out', payloadOf(' '.repeat(100_000_000)), /more than the limit of 8 MB/],
  ])('%s', async (_, payload, message) => {
    await expect(readLink(payload)).rejects.toThrow(message);
  });

  test.each([
    [['../a.parl'], /`\.\.`/],
    [['/a.parl'], /start with `\/`/],
    [['C:a.parl'], /`:`/],
    [['a\\b.parl'], /`\\`/],
    [['a\n.parl'], /control character/],
    [['e\u0301.parl'], /NFC/],
    [['a.parl', 'A.PARL'], /Two files/],
    [Array.from({ length: 2001 }, (_, index) => `${index}`), /2,000 files/],
  ])('paths %#', async (paths, message) => {
    const files = paths.map((path) => ({ path, text: '' }));
    await expect(readLink(payloadOf(JSON.stringify({ parlance: 1, files })))).rejects.toThrow(message);
  });

  test('a link that would not open is not made', async () => {
    await expect(writeLink(withText('a'.repeat(8_000_000)))).rejects.toThrow('8 MB');
    await expect(writeLink(withText(randomBytes(800_000).toString('base64')))).rejects.toThrow('1 MB');
  });
});
