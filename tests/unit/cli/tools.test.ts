import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, vi } from 'vitest';
import { stdioShop, ToolServer } from '../../support/mcp-server.ts';
import { test as base, type Shell } from './shell.ts';

vi.setConfig({ testTimeout: 60_000 });

const configure = (shell: Shell, mcpServers: object) =>
  shell.write({ 'config/parlance/config.json': JSON.stringify({ mcpServers }) });

const test = base.extend<{ shop: ToolServer }>({
  shop: async ({ shell }, use) => {
    const shop = await ToolServer.start();
    shop.token = shell.env.SHOP_TOKEN = 'token-0123456789';
    configure(shell, { shop: { url: shop.url, tokenVariable: 'SHOP_TOKEN' } });
    await use(shop);
    await shop.close();
  },
});

const status = '@task look\n  @call order_status(id = "7")\n@result look.output.state';

test('servers are contacted only for a prompt that needs them', async ({ shell, shop }) => {
  shell.write({ 'plain.parl': '@tool calculate\nHi', 'status.parl': status, 'outer.parl': '@task a\n  @agent status' });
  expect((await shell.parlance(['check', 'plain.parl'])).status).toBe(0);
  expect(shop.requests).toEqual([]);
  expect(await shell.parlance(['check', 'outer.parl', 'status.parl'])).toMatchObject({ err: 'No problems.\n' });
  expect(shop.sessions).toBe(0);

  const { out } = await shell.parlance(['tools']);
  expect(out).toContain('Server shop\n  order_status(id: string)\n      Gives the state of an order.');
  expect(out).toContain('store(key: string, value: any, append?: boolean)');
  delete shell.env.SHOP_TOKEN;
  expect(await shell.parlance(['tools'])).toMatchObject({
    status: 1,
    err: 'error: The server `shop` needs the variable SHOP_TOKEN, which is not set.\n',
  });
});

test("with no terminal, a server's tool needs --allow, in a run and in a case", async ({ shell, shop }) => {
  shell.write({ 'a.parl': `${status}\n@case Seven\n  @expect output == "shipped"` });
  for (const command of ['run', 'test']) {
    const refused = await shell.parlance([command, 'a.parl', '--allow', 'say']);
    expect(refused).toMatchObject({ status: 1, err: expect.stringContaining('--allow order_status allows it.') });
  }
  expect(shop.calls).toEqual([]);
  expect(await shell.parlance(['run', 'a.parl', '--allow', 'order_status'])).toMatchObject({ out: 'shipped\n' });
  expect((await shell.parlance(['test', 'a.parl', '--allow', 'order_status'])).status).toBe(0);
  expect(shop.calls).toHaveLength(2);
});

test('--allow does not pass to another server when the first is down', async ({ shell, shop }) => {
  configure(shell, { first: { command: './no-such-server' }, shop: { url: shop.url, tokenVariable: 'SHOP_TOKEN' } });
  shell.write({ 'a.parl': status });
  const { err } = await shell.parlance(['run', 'a.parl', '--allow', 'order_status']);
  expect(err).toContain('warning: The server `first` did not start');
  expect(shop.calls).toEqual([]);
});

test('a child process stands behind a declared tool, and ends with the command', async ({ shell }) => {
  configure(shell, { shop: { ...stdioShop, args: [...stdioShop.args, join(shell.folder, 'pid')] } });
  shell.write({ 'a.parl': '@tool say\n  Repeats.\n  @input text: string\nGreet.' });
  shell.server.answer({ calls: [{ name: 'say', args: { text: 'Hello' } }] }, { text: ['Done.'] });
  const { out, err } = await shell.parlance(['run', 'a.parl', '--allow', 'say', ...shell.model]);
  expect(out).toBe('Done.\n');
  expect(err).toContain('tool: say {"text":"Hello"}');
  expect(shell.server.requests[1].body.messages.at(-1).content).toBe('Hello');
  await vi.waitFor(() => expect(() => process.kill(Number(shell.read('pid')), 0)).toThrow(), 10_000);
});

test('a mistake in a server is named', async ({ shell }) => {
  configure(shell, { shop: { url: 'https://example.com/mcp', token: 'token-0123456789' } });
  const { status, err } = await shell.parlance(['config', 'check']);
  expect(status).toBe(1);
  expect(err).toContain('mcpServers.shop');
  expect(err).not.toContain('0123456789');
});

test('save writes only when allowed, and only plain files in the workspace', async ({ shell }) => {
  shell.write({
    'work/a.parl': `@input path: string\n@task one\n  @call save(path = path, content = "1")
@task two\n  @after one\n  @call save(path = path, content = "2")`,
    'elsewhere/keep': '',
  });
  symlinkSync('../elsewhere', join(shell.folder, 'work/link'));
  const save = (path: string, ...flags: string[]) => shell.parlance(['run', 'work/a.parl', `-ipath=${path}`, ...flags]);
  expect(await save('out/n.txt')).toMatchObject({ status: 1, err: expect.stringContaining('was not accepted') });
  for (const path of ['link/n.txt', '../n.txt', '.n.txt']) await save(path, '--allow', 'save');
  const paths = ['work/out', 'elsewhere/n.txt', 'n.txt', 'work/.n.txt'];
  expect(paths.filter((path) => existsSync(join(shell.folder, path)))).toEqual([]);
  await save('out/n.txt', '--allow', 'save', '--resume');
  expect(shell.read('work/out/n.txt')).toBe('2');
});

test('values are kept between runs, for each workspace', async ({ shell }) => {
  const source = '@task a\n  @call store(key = "../seen", value = 1, append = true)';
  shell.write({ 'one/a.parl': source, 'two/a.parl': source });
  const outputs = [];
  for (const folder of ['one', 'one', 'two'])
    outputs.push(JSON.parse((await shell.parlance(['run', `${folder}/a.parl`])).out));
  expect(outputs).toEqual([[1], [1, 1], [1]]);
});

const steps = '@task first\n  Name a fruit.\n@task second\n  Praise {{first.output}}';

test('a failed run resumes with the model that it had, as it was or as it is now', async ({ shell }) => {
  shell.write({ 'a.parl': steps });
  const { server } = shell;
  const address = ['--base-url', server.address('custom'), '--no-cache'];
  server.answer({ text: ['figs'] }, { status: 400, body: 'No.' }, { text: ['Fine figs.'] });
  const failed = await shell.parlance(['run', 'a.parl', '--model', 'custom/m', '--seed', '3', ...address]);
  expect(failed.status).toBe(1);
  expect(failed.err).toMatch(
    /first: started\nfirst: done in .*\nsecond: started\nsecond: failed\. .*HTTP 400[^]*run --resume \w{8}/,
  );

  shell.write({ 'a.parl': steps.replace('Praise', 'Mock') });
  const resumed = await shell.parlance(['run', '--resume', ...address]);
  expect(resumed).toMatchObject({ out: 'Fine figs.\n', err: expect.stringContaining('first: kept from the earlier') });
  expect((await shell.parlance(['history', 'show'])).out).toBe('[first: ok]\nfigs\n\n[second: ok]\nFine figs.\n');
  expect((await shell.parlance(['run', '--resume'])).err).toContain('nothing to resume');
  await shell.parlance(['run', '--resume', 'a.parl', ...address]);
  const asked = server.requests.map(({ body }) => body.messages.at(-1).content);
  expect(asked).toEqual(['Name a fruit.', 'Praise figs', 'Praise figs', 'Mock figs']);
});

test("a task's own model counts, unless a flag names one", async ({ shell }) => {
  shell.write({ 'a.parl': steps.replace('  Praise', '  @model custom/own\n  Praise') });
  Object.assign(shell.env, { PARLANCE_MODEL: 'custom/usual', PARLANCE_BASE_URL: shell.server.address('custom') });
  await shell.parlance(['run', 'a.parl']);
  await shell.parlance(['run', 'a.parl', '--model', 'custom/flag']);
  expect(shell.server.requests.map(({ body }) => body.model)).toEqual(['usual', 'own', 'flag', 'flag']);
});

test('compile and --dry-run show the tasks', async ({ shell }) => {
  shell.write({ 'a.parl': steps });
  expect(await shell.parlance(['compile', 'a.parl'])).toMatchObject({
    out: '== first\nName a fruit.\n\n== second: after first\nPraise {{first.output}}\n',
    err: '2 calls, retries aside.\n',
  });
  expect((await shell.parlance(['compile', 'a.parl', '--task', 'first'])).out).toBe('Name a fruit.\n');
  expect((await shell.parlance(['compile', 'a.parl', '--task', 'frist'])).err).toContain('There is no task `frist`.');
  const { out } = await shell.parlance(['run', 'a.parl', '--dry-run', ...shell.model]);
  expect(out).toBe('first\nsecond  after first\n2 calls, retries aside.\n');
  expect(shell.server.requests).toEqual([]);
});

test('--allow sends a call that timed out once, whatever its retries, and --resume does not send it again', async ({
  shell,
  shop,
}) => {
  shell.write({ 'a.parl': '@task a\n  @timeout 1s\n  @retries 2\n  @call wait' });
  expect((await shell.parlance(['run', 'a.parl', '--allow', 'wait'])).err).toContain('may have taken effect');
  expect((await shell.parlance(['run', '--resume', '--allow', 'wait'])).err).toContain('It was not sent again.');
  expect(shop.calls).toHaveLength(1);
});

test('a call is in the history even if the command is killed while it waits', async ({ shell, shop }) => {
  shell.write({ 'a.parl': '@task a\n  @call say(text = "Hi")\n@task b\n  @after a\n  @call wait' });
  const allowed = ['--allow', 'say', '--allow', 'wait'];
  const child = spawn(process.execPath, [resolve('dist/cli.js'), 'run', 'a.parl', ...allowed], {
    cwd: shell.folder,
    env: shell.env,
    stdio: 'ignore',
  });
  await expect.poll(() => shop.calls, { timeout: 30_000 }).toHaveLength(2);
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect((await shell.parlance(['history', 'show'])).err).toContain('`wait` was sent, and may have taken effect');
  expect((await shell.parlance(['run', '--resume', ...allowed])).err).toContain('It was not sent again.');
  expect(shop.calls).toHaveLength(2);
});
