import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { compile, decodeText, readDocument } from '../../../src/api/index.ts';
import { test, type Shell } from './shell.ts';

const cp1251 = (text: string) => Buffer.from(createSinglebyteEncoder('windows-1251')(text));
const bytesOf = (shell: Shell, path: string) => readFileSync(join(shell.folder, path));
const named = ['--encoding', 'cp1251'];

test.for([
  ['check', 'old.parl'],
  ['compile', 'includes.parl'],
  ['compile', 'takes.parl', '-i', 'a=@old.txt'],
  ['compile', 'takes.parl', '-i', 'a=@-'],
  ['run', 'old.parl', '--model', 'echo'],
  ['export', 'old.parl', '--to', 'dotprompt'],
  ['import', 'old.txt'],
  ['extract', 'old.txt'],
  ['format', '--check', '-'],
])('%j says that a file is not UTF-8, and reads it with --encoding', async (args, { shell }) => {
  const old = cp1251('Hello\nморе\n');
  shell.write({ 'old.parl': old, 'old.txt': old, 'includes.parl': '@include "old.txt"', 'takes.parl': '{{a}}' });
  const refused = await shell.parlance(args, old);
  expect(refused.status).not.toBe(0);
  expect(refused.out + refused.err).toMatch(/Line 2 is not UTF-8 text.*--encoding/);
  const { status, out } = await shell.parlance([...args, ...named], old);
  expect(status).toBe(0);
  if (!args.join().includes('check')) expect(out).toContain('море');
});

test('a UTF-8 prompt stays as it is beside a table in another encoding, and one file can have its own', async ({
  shell,
}) => {
  shell.write({
    'p.parl': '@input word\n@cases "rows.csv"\n@include "zh.txt"\nСлово {{word}}',
    'rows.csv': cp1251('word\r\nморе\r\n'),
    // These two bytes happen to be UTF-8 as well.
    'zh.txt': Buffer.from('d1a7', 'hex'),
  });
  expect((await shell.parlance(['check', 'p.parl'])).out).toMatch(/rows\.csv.*Line 2 is not UTF-8/);
  shell.server.answer({ text: ['Да'] });
  await shell.parlance(['test', 'p.parl', ...shell.model, ...named, '--encoding', 'zh.txt=gbk']);
  expect(JSON.stringify(shell.server.requests[0].body)).toMatch(/学.*Слово море/);
  expect(await shell.parlance(['check', 'p.parl', '--encoding', 'klingon'])).toMatchObject({ status: 2 });
});

test.for<[string, (text: string) => Buffer, string[]]>([
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n')), []],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r')), []],
  ['a mark', (text) => Buffer.from(`\uFEFF${text}`), named],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le').swap16(), []],
  ['Windows-1251', cp1251, named],
  ['GBK', (text) => Buffer.from(text.replace('я', '\xa7\xf1'), 'latin1'), ['--encoding', 'gbk']],
])('format keeps %s', async ([, save, flags], { shell }) => {
  shell.write({ 'p.parl': save('@input   a\nя {{a}}\n') });
  expect(await shell.parlance(['format', 'p.parl', ...flags])).toMatchObject({ status: 0 });
  expect(bytesOf(shell, 'p.parl')).toEqual(save('@input a\nя {{a}}\n'));
});

test('format leaves alone a file that it cannot read', async ({ shell }) => {
  const old = cp1251('@input   a\nморе {{a}}\n');
  shell.write({ 'p.parl': old });
  expect(await shell.parlance(['format', 'p.parl'])).toMatchObject({ status: 2 });
  expect(bytesOf(shell, 'p.parl')).toEqual(old);
});

test('a draft is written as its file was saved, or not at all', async ({ shell }) => {
  shell.write({ 'p.parl': cp1251('Привет.\r\n') });
  const change = (source: string) => {
    shell.server.answer({ text: [`p.parl\n\`\`\`parl\n${source}\n\`\`\``] });
    return shell.parlance(['draft', source, '--change', 'p.parl', '--write', ...shell.model, ...named]);
  };
  expect(await change('Пока.')).toMatchObject({ status: 0 });
  expect(await change('你好。')).toMatchObject({ status: 1, err: expect.stringContaining('cannot hold the new text') });
  expect(bytesOf(shell, 'p.parl')).toEqual(cp1251('Пока.\r\n'));
});

test('the library takes `encoding` for the files that are not UTF-8', async () => {
  const source = '@include "a.txt"\n@include "b.txt"';
  const files = { 'a.txt': cp1251('море'), 'b.txt': Buffer.from('небо') };
  expect((await compile(source, { files })).diagnostics[0].message).toMatch(/Line 1 is not UTF-8 text.*`encoding/);
  expect((await compile(source, { files, encoding: 'windows-1251' })).messages[0].text).toMatch(/^море\s+небо$/);
  expect(await readDocument(files['a.txt'], 'a.txt')).toMatchObject({ ok: false, code: 'encoding' });
  expect(await readDocument(files['a.txt'], 'a.txt', { encoding: 'cp1251' })).toMatchObject({ text: 'море' });
  expect(decodeText(files['a.txt'], 'cp1251')).toBe('море');
  expect(() => decodeText(files['a.txt'])).toThrow('Line 1 is not UTF-8 text.');
});
