import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeFile, decodeText } from '../../../src/bundle/decode.ts';
import { lineWithKey } from '../../../src/bundle/keys.ts';
import { freePath } from '../../../src/core/base/paths.ts';

describe('decoding', () => {
  const text = 'Grüße aus თბილისი 🚲\r\n';
  const utf16 = (source: string) => Buffer.from(source, 'utf16le');

  test.each([
    ['utf-8', Buffer.from(text)],
    ['utf-8', Buffer.from(`\uFEFF${text}`)],
    ['utf-16le', utf16(`\uFEFF${text}`)],
    ['utf-16be', utf16(`\uFEFF${text}`).swap16()],
    ['utf-16le', utf16(text)],
    ['utf-16be', utf16(text).swap16()],
  ])('%s %#', (encoding, bytes) => {
    expect(decodeFile(bytes)).toEqual({ text, encoding });
  });

  test('Windows-1252, with the signs that Latin-1 lacks', () => {
    expect(decodeText(Buffer.from('\x93Caf\xe9\x94 \x96 5 \x80 \x9f', 'latin1'))).toBe('“Café” – 5 € Ÿ');
  });

  test('an empty file, and a log with terminal colours, are text', () => {
    expect(decodeText(new Uint8Array())).toBe('');
    expect(decodeText(Buffer.from('\x1b[31mred\x1b[0m'))).toBe('\x1b[31mred\x1b[0m');
  });

  test.each([
    ['a picture', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')],
    ['compressed data with no NUL', deflateSync(text.repeat(9)).filter(Boolean)],
    ['UTF-16 that ends in half a unit', utf16(`\uFEFF${text}`).subarray(0, -1)],
    ['UTF-32', Buffer.from('fffe000061000000', 'hex')],
  ])('%s is not text', (_, bytes) => {
    expect(decodeText(bytes)).toBeUndefined();
  });
});

describe('text that looks like a key', () => {
  const tail = 'a1B2'.repeat(9);

  test.each([
    `sk-${tail}`,
    `sk-ant-api03-${tail}`,
    `AIza${tail}`,
    `gsk_${tail}`,
    `Bearer ${tail}`,
    `"api_key": "${tail}"`,
  ])('is found: %s', (key) => expect(lineWithKey(`First line\nUse ${key} here`)).toBe(2));

  test.each(['a risk-assessment-of-the-2024-programme', 'sk-learn-is-a-library-for-learning', 'key: value', tail])(
    'is not found: %s',
    (text) => expect(lineWithKey(text)).toBeUndefined(),
  );

  test("the person's own key is found, whatever its shape", () => {
    expect(lineWithKey('a\nb\ntest-123 x', ['x', 'test-123'])).toBe(3);
    expect(lineWithKey('x', ['x', ''])).toBeUndefined();
  });
});

test.each([
  ['a.parl', [], undefined, 'a.parl'],
  ['a.parl', ['A.PARL', 'a (2).parl'], undefined, 'a (3).parl'],
  ['v1.0/notes', ['v1.0/notes'], undefined, 'v1.0/notes (2)'],
  ['a.parl', ['a (copy).parl'], 'copy', 'a (copy 2).parl'],
])('a free path for %s among %j', (wanted, taken, remark, expected) => {
  expect(freePath(wanted, taken, remark)).toBe(expected);
});
