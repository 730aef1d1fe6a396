import fc from 'fast-check';
import { deflateSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { readArchive, writeArchive } from '../../../src/bundle/archive.ts';
import { bundles } from './arbitrary.ts';

const read = (bytes: Uint8Array) => readArchive(new Blob([bytes as BlobPart]));
const zipOf = (files: Record<string, string>, level: 0 | 6 = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level });

/** Overwrites a field of the first entry in a zip's directory. */
function patched(zip: Uint8Array, offset: number, value: number, size = 4) {
  const bytes = Buffer.from(zip);
  bytes.writeUIntLE(value, bytes.indexOf('PK\x01\x02') + offset, size);
  return bytes;
}

test('an archive round-trips', async () => {
  const roundTrips = fc.asyncProperty(bundles(fc.string({ unit: 'grapheme' })), async (bundle) => {
    const { files } = bundle;
    const opened = await read(writeArchive(bundle));
    expect(opened.files).toEqual(files);
    expect(JSON.stringify({ ...bundle, ...opened })).toBe(JSON.stringify(bundle));
  });
  await fc.assert(roundTrips, { seed: 1, numRuns: 100 });
});

test('an archive is the plain files and parlance.json', () => {
  const files = unzipSync(writeArchive({ parlance: 1, name: 'N', files: [{ path: 'a/b.parl', text: 'Grüß' }] }));
  expect(Object.keys(files)).toEqual(['a/b.parl', 'parlance.json']);
  expect(strFromU8(files['a/b.parl']!)).toBe('Grüß');
  expect(JSON.parse(strFromU8(files['parlance.json']!))).toEqual({ parlance: 1, name: 'N' });
});

test.each([
  ['stored, with no manifest', zipOf({ 'café.parl': 'Hi' }, 0)],
  ['zipped on macOS', zipOf({ 'w/': '', 'w/cafe\u0301.parl': 'Hi', 'w/.DS_Store': '', '__MACOSX/w/._x': '' })],
  ['zipped by PowerShell', zipOf({ 'w\\café.parl': '\uFEFFHi', 'w\\parlance.json': '\uFEFF{"parlance":1}' })],
])('opens a folder %s', async (_, zip) => {
  expect(await read(zip)).toEqual({ parlance: 1, files: [{ path: 'café.parl', text: 'Hi' }] });
});

test('opens a large file that does not compress', async () => {
  const base64 = randomBytes(300_000).toString('base64');
  const { files } = await read(writeArchive({ parlance: 1, files: [{ path: 'a.png', base64 }] }));
  expect(files).toEqual([{ path: 'a.png', base64 }]);
});

describe('refusals', () => {
  const small = zipOf({ 'a.parl': 'Hello' }, 0);
  const many = Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [`${index}`, '']));

  test.each([
    ['no zip', strToU8('hello'), /not a zip/],
    ['a cut zip', small.slice(0, -10), /cut short/],
    [
      'a changed letter',
      Buffer.from(Buffer.from(small).toString('latin1').replace('Hello', 'Jello'), 'latin1'),
      /damaged: `a.parl`/,
    ],
    ['a password', patched(small, 8, 1, 2), /password/],
    ['another compression', patched(small, 10, 14, 2), /Deflate/],
    ['a path that climbs', zipOf({ '../a.parl': '' }), /named `\.\.\/a.parl`/],
    ['an absolute path', zipOf({ '/a.parl': '' }), /start with/],
    ['twin names', zipOf({ 'a.parl': '', 'A.parl': '' }), /Two files/],
    ['a broken manifest', zipOf({ 'a.parl': '', 'parlance.json': '{' }), /not a JSON object/],
    ['a newer manifest', zipOf({ 'a.parl': '', 'parlance.json': '{"parlance":2}' }), /newer Parlance/],
    ['no files', zipOf({}), /no files/],
    ['too many files', zipOf(many), /2,000 files/],
    ['too many bytes', patched(small, 24, 100_000_001), /100 MB/],
  ])('%s', async (_, zip, message) => {
    await expect(read(zip)).rejects.toThrow(message);
  });

  test('too many bytes behind a small declared size', async () => {
    const zip = zipSync({ 'a.parl': new Uint8Array(110_000_000) }, { level: 1 });
    await expect(read(patched(zip, 24, 5))).rejects.toThrow('damaged: `a.parl`');
  });

  test('a long run of junk after the packed bytes, at once', async () => {
    const data = new Uint8Array(40_000_000);
    data.set(deflateSync(strToU8('Hello')));
    await expect(read(patched(zipSync({ 'a.parl': data }, { level: 0 }), 10, 8, 2))).rejects.toThrow('damaged');
  });

  test("a file with the manifest's name is not dropped in silence", () => {
    expect(() => writeArchive({ parlance: 1, files: [{ path: 'Parlance.json', text: '' }] })).toThrow('Rename');
  });
});
