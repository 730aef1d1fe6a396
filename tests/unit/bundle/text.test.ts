import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readArchive } from '../../../src/bundle/archive.ts';
import { decodeFile, decodeText, needsEncoding, whyNotText } from '../../../src/documents/decode.ts';
import { lineWithKey } from '../../../src/bundle/keys.ts';
import { freePath } from '../../../src/core/base/paths.ts';

describe('decoding', () => {
  const text = 'Grüße aus თბილისი 🚲\r\n';
  const utf16 = (source: string) => Buffer.from(source, 'utf16le');
  const latin = (source: string) => Buffer.from(source, 'latin1');

  test.each([
    ['utf-8', Buffer.from(text)],
    ['utf-8', Buffer.from(`\uFEFF${text}`)],
    ['utf-16le', utf16(`\uFEFF${text}`)],
    ['utf-16be', utf16(`\uFEFF${text}`).swap16()],
  ])('%s %# needs no name, and takes no other', (encoding, bytes) => {
    expect(decodeFile('a.txt', bytes)).toEqual({ text, encoding });
    expect(decodeFile('a.txt', bytes, 'windows-1251')).toEqual({ text, encoding });
  });

  test.each([
    ['windows-1252', latin('\x93Caf\xe9\x94 \x96 5 \x80 \x9f'), '“Café” – 5 € Ÿ'],
    ['windows-1251', latin('\xec\xee\xf0\xe5'), 'море'],
    ['windows-1250', latin('\xa3\xf3d\x9f'), 'Łódź'],
    ['gbk', latin('\xc4\xe3\xba\xc3'), '你好'],
    ['utf-16le', utf16(text), text],
    ['utf-16be', utf16(text).swap16(), text],
  ])('%s is never guessed, and is read once it is named', (encoding, bytes, said) => {
    expect(decodeText(bytes)).toBeUndefined();
    expect(needsEncoding('a.txt', bytes)).toBe(true);
    expect(decodeFile('a.txt', bytes, encoding)).toEqual({ text: said, encoding });
  });

  test.each([
    ['a.xml', '<?xml version="1.0" encoding="windows-1251"?><a>'],
    ['a.html', '<!-- <meta charset="koi8-r"> --><meta http-equiv=content-type content="text/html; charset=cp1251">'],
    ['export.xls', '<html><meta charset=windows-1251>'],
  ])('%s is read as it declares, unless it was saved again as UTF-8', (path, head) => {
    expect(decodeFile(path, latin(`${head}\xec\xee\xf0\xe5`), 'gbk').text).toBe(`${head}море`);
    expect(decodeFile(path, Buffer.from(`${head}море`)).text).toBe(`${head}море`);
  });

  test.each([
    [latin('a\r\nb\r\n\xe9'), undefined, 'Line 3 is not UTF-8 text. Name it.'],
    [latin('a\n\x81'), 'shift_jis', 'Line 2 is not Shift_JIS text. Name it.'],
    [latin('a\0b'), undefined, 'it holds a zero byte'],
    [latin('\xe9'), 'klingon', '`klingon` is not the name of an encoding. Name it.'],
    [latin('\xef\xbb\xbfa\n\xe9'), 'windows-1252', /mark says UTF-8, but line 2 is not/],
    [utf16(`\uFEFF${text}`).subarray(0, -1), undefined, /mark says UTF-16LE/],
    [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'windows-1252', 'It is not a text file.'],
    [Buffer.from('fffe000061000000', 'hex'), undefined, 'It is not a text file.'],
  ])('a refusal names its cause: %#', (bytes, encoding, cause) => {
    expect(decodeFile('a.txt', bytes, encoding)).toBeUndefined();
    expect(whyNotText('a.txt', bytes, 'Name it.', encoding)).toMatch(cause);
  });

  test('an empty file, and a log with terminal colours, are text', () => {
    expect(decodeText(new Uint8Array())).toBe('');
    expect(decodeText(Buffer.from('\x1b[31mred\x1b[0m'))).toBe('\x1b[31mred\x1b[0m');
  });

  test('a zip keeps the bytes of a file that is not UTF-8, and reads a name in code page 437', async () => {
    const packed = Buffer.from(zipSync({ 'cafX.txt': latin('caf\xe9') }, { level: 0 })).toString('latin1');
    const { files } = await readArchive(new Blob([latin(packed.replaceAll('cafX', 'caf\x82'))]));
    expect(files).toEqual([{ path: 'café.txt', base64: latin('caf\xe9').toString('base64') }]);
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
