import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { test } from './shell.ts';

test('check prints each mistake with its place, and its status says whether any is an error', async ({ shell }) => {
  shell.write({ 'bad.parl': '@input a\n@rol x\n{{b}}', 'good.parl': 'Hello' });
  const { status, out } = await shell.parlance(['check', 'good.parl', 'bad.parl']);
  expect(status).toBe(1);
  expect(out).toMatch(/bad\.parl:2:1: error: .*@role[^]*bad\.parl:3:3: error/);
  expect(await shell.parlance(['check', 'good.parl'])).toMatchObject({ status: 0, out: '' });
  expect(await shell.parlance(['check', 'none.parl'])).toMatchObject({
    status: 2,
    err: expect.stringContaining('no such file'),
  });
});

test('inputs are read by their types, from flags, files and standard input', async ({ shell }) => {
  const source = '@input a\n@input b\n@input c\n@input n: int[]\n{{a}} {{b}} {{c}} {{n}}';
  shell.write({ 'p.parl': Buffer.from(`\uFEFF${source.replaceAll('\n', '\r\n')}`, 'utf16le'), 'b.txt': 'Grüße' });
  const flags = ['a=@@me', 'b=@b.txt', 'c=@-', 'n=[1,2]'].flatMap((pair) => ['--input', pair]);
  const { out } = await shell.parlance(['compile', 'p.parl', '--json', ...flags], 'piped');
  expect(JSON.parse(out).messages).toEqual([{ role: 'user', text: '@me Grüße piped 1, 2' }]);
  expect(await shell.parlance(['compile', 'p.parl', '-i', 'n=x'])).toMatchObject({ status: 2, out: '' });
});

test('run prints only the value, and a failure only on standard error', async ({ shell }) => {
  shell.write({ 'p.parl': '@output int[]\n@repairs 1\nCount.' });
  shell.server.answer({ text: ['one'] }, { text: ['Here: [1, 2,]'] }, { text: ['one'] }, { text: ['two'] });
  const passed = await shell.parlance(['run', 'p.parl', ...shell.model]);
  expect([passed.status, JSON.parse(passed.out)]).toEqual([0, [1, 2]]);
  expect(await shell.parlance(['run', 'p.parl', '--no-cache', ...shell.model])).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringContaining('after 1 repair'),
  });
});

test('run --json prints the outcome, also on failure', async ({ shell }) => {
  shell.write({ 'p.parl': 'Hi' });
  shell.server.answer({ text: ['Hel'], finish: 'length' });
  const { status, out } = await shell.parlance(['run', 'p.parl', '--json', ...shell.model]);
  expect(status).toBe(1);
  expect(JSON.parse(out)).toMatchObject({
    ok: false,
    output: null,
    attempts: 1,
    model: 'custom/m',
    usage: { input: 1000 },
    specHash: expect.any(String),
  });
});

test('another address is sent only PARLANCE_API_KEY, and a dry run shows no key and sends nothing', async ({
  shell,
}) => {
  shell.write({ 'p.parl': '@output int\nHi' });
  Object.assign(shell.env, { OPENAI_API_KEY: 'sk-for-openai-only', PARLANCE_API_KEY: 'for-this-address' });
  const flags = ['run', 'p.parl', '--model', 'openai/gpt-4o-mini', '--base-url', shell.server.address('openai')];
  const { out } = await shell.parlance([...flags, '--dry-run']);
  expect(out).toContain('"json_schema"');
  expect(out).not.toMatch(/for-this|for-openai/);
  expect(shell.server.requests).toEqual([]);
  await shell.parlance(flags);
  expect(shell.server.requests[0].headers.authorization).toBe('Bearer for-this-address');
});

test('code comes out bare, and a pasted reply is read from standard input', async ({ shell }) => {
  shell.write({ 'p.parl': '@output code\nHi' });
  expect(await shell.parlance(['run', 'p.parl', '--model', 'paste'], 'Sure:\n```py\nprint(1)\n```')).toMatchObject({
    status: 0,
    out: 'print(1)\n',
  });
});

test('--output-dir writes files and code blocks, and replaces none unasked', async ({ shell }) => {
  shell.write({ 'files.parl': '@output files\nHi', 'text.parl': 'Hi' });
  const reply = (code: string) => ({ text: [`### src/a.js\n\`\`\`js\n${code}\n\`\`\``] });
  const run = (file: string, ...more: string[]) =>
    shell.parlance(['run', file, '--output-dir', 'out', '--no-cache', ...more, ...shell.model]);
  shell.server.answer(reply('one'), reply('two'), reply('three'), { text: ['Try\n```python\nx = 1\n```'] });
  expect([(await run('files.parl')).status, shell.read('out/src/a.js')]).toEqual([0, 'one\n']);
  expect([(await run('files.parl')).status, shell.read('out/src/a.js')]).toEqual([1, 'one\n']);
  expect([(await run('files.parl', '--overwrite')).status, shell.read('out/src/a.js')]).toEqual([0, 'three\n']);
  expect([(await run('text.parl')).status, shell.read('out/block-1.py')]).toEqual([0, 'x = 1\n']);
});

test('--output-dir writes no hidden file, and none through a link', async ({ shell }) => {
  shell.write({ 'p.parl': '@output files\nHi', 'out/keep': '', 'elsewhere/keep': '' });
  symlinkSync(join(shell.folder, 'elsewhere'), join(shell.folder, 'out/link'));
  shell.server.answer({
    text: [JSON.stringify(['.git/config', 'link/x', 'ok'].map((path) => ({ path, content: 'x' })))],
  });
  expect((await shell.parlance(['run', 'p.parl', '--output-dir', 'out', ...shell.model])).status).toBe(1);
  expect(['out/.git', 'elsewhere/x', 'out/ok'].map((path) => existsSync(join(shell.folder, path)))).toEqual([
    false,
    false,
    true,
  ]);
});
