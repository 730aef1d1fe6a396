import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from 'vitest';
import { version } from '../../../package.json';
import { test, type Shell } from './shell.ts';

const lastSent = (shell: Shell) => shell.server.requests.at(-1).body;
const said = (shell: Shell) => lastSent(shell).messages.map(({ content }) => content);

test('an inline prompt takes piped material and a system message, and usage goes to standard error', async ({
  shell,
}) => {
  const ran = await shell.parlance(['run', 'Sum this up', '-s', 'Be brief.', ...shell.model], 'A {{long}} text');
  expect(ran).toMatchObject({
    status: 0,
    out: 'Hello there.\n',
    err: expect.stringContaining('1,000 tokens in, 200 out'),
  });
  expect(said(shell)).toEqual([
    expect.stringMatching(/^Be brief\./),
    expect.stringMatching(/^Sum this up[^]*A \{\{long\}\} text/),
  ]);
});

test('piped text fills the one input that is missing, and a misspelt file is not sent', async ({ shell }) => {
  shell.write({ 'p.parl': 'Greet {{name}}.' });
  expect(await shell.parlance(['run', 'p.parl', '-q', ...shell.model], 'Ines')).toMatchObject({ status: 0, err: '' });
  expect((await shell.parlance(['run', 'my prompt.parl', ...shell.model])).status).toBe(2);
  expect(shell.server.requests).toHaveLength(1);
  expect(said(shell)).toEqual(['Greet Ines.']);
});

test('an empty reply is a failure, and --verbose shows the exchange', async ({ shell }) => {
  shell.server.answer({ text: [' '] });
  expect(await shell.parlance(['run', '-p', 'Hi', '-v', ...shell.model])).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringMatching(/> request 1[^]*\[user\]\nHi[^]*reply was empty/),
  });
});

test('flags beat the file, the file the environment, and the environment the profile', async ({ shell }) => {
  const profile = {
    model: 'custom/p',
    baseUrl: shell.server.address('custom'),
    temperature: 0.1,
    topP: 0.1,
    seed: 1,
    maxTokens: 1,
  };
  shell.write({
    'config/parlance/config.json': JSON.stringify({ profiles: { mine: profile } }),
    'p.parl': '@temperature 0.3\n@top_p 0.3\nHi',
  });
  Object.assign(shell.env, { PARLANCE_TEMPERATURE: '0.2', PARLANCE_TOP_P: '0.2', PARLANCE_SEED: '2' });
  await shell.parlance(['run', 'p.parl', '--profile', 'mine', '--temperature', '0.4']);
  expect(lastSent(shell)).toMatchObject({ model: 'p', temperature: 0.4, top_p: 0.3, seed: 2, max_tokens: 1 });
  for (const [flags, message] of [
    [['--profile', 'nine'], 'There is `mine`'],
    [['--temperature', '9'], '--temperature'],
  ] as const)
    expect(await shell.parlance(['run', 'p.parl', ...flags])).toMatchObject({
      status: 2,
      err: expect.stringContaining(message),
    });
});

test('a saved run is continued by its name, with its contract, after its file has changed', async ({ shell }) => {
  shell.write({ 'p.parl': '@output int\nName a prime.' });
  shell.server.answer({ text: ['7'] }, { text: ['Hi'] }, { text: ['eleven'] }, { text: ['11'] }, { text: ['13'] });
  await shell.parlance(['run', 'p.parl', '--save', 'primes', ...shell.model]);
  shell.write({ 'p.parl': 'Hello' });
  await shell.parlance(['run', 'p.parl', ...shell.model]);
  expect((await shell.parlance(['run', '--from', 'primes', 'The next?', ...shell.model])).out).toBe('11\n');
  expect((await shell.parlance(['run', '-c', 'And then?', ...shell.model])).out).toBe('13\n');
  expect(said(shell).slice(-5)).toEqual([
    expect.stringContaining('Name a prime.'),
    '7',
    'The next?',
    '11',
    'And then?',
  ]);
});

test('a conversation outlives a failed turn, keeps its settings and its server, and is deleted whole', async ({
  shell,
}) => {
  shell.server.answer({ text: ['Oak'] }, { status: 400 }, { text: ['Ash'] });
  await shell.parlance(['run', 'Name a tree', '--save', 'trees', '--temperature', '0.3', ...shell.model]);
  expect((await shell.parlance(['run', '-c', 'One more?'])).err).toContain('That run was given --base-url');
  expect((await shell.parlance(['run', '-c', 'One more?', ...shell.model])).status).toBe(1);
  expect((await shell.parlance(['run', '--from', 'trees', 'Another?', ...shell.model])).out).toBe('Ash\n');
  expect(said(shell)).toEqual(['Name a tree', 'Oak', 'Another?']);
  expect(shell.server.requests.at(-1).body.temperature).toBe(0.3);
  expect((await shell.parlance(['history', 'delete', 'trees'])).err).toContain('Deleted 3 runs.');
});

test('history finds, sums up, exports and prunes runs, and holds no key', async ({ shell }) => {
  shell.env.PARLANCE_API_KEY = 'secret-key-1';
  shell.server.answer({ text: ['Crème brûlée secret-key-1'] }, { status: 401 });
  await shell.parlance(['run', 'Name a sweet', '--save', 'kept', ...shell.model]);
  await shell.parlance(['run', 'Name a fish', ...shell.model]);
  await shell.parlance(['run', 'Name a bird', '--no-history', ...shell.model]);
  const history = async (...args: string[]) => (await shell.parlance(['history', ...args])).out;
  expect(JSON.parse(await history('--json', 'creme'))).toMatchObject([{ title: 'kept', outcome: 'unchecked' }]);
  expect(JSON.parse(await history('--json', '--outcome', 'error'))).toMatchObject([{ title: 'Name a fish' }]);
  expect(JSON.parse(await history('stats', '--json'))).toMatchObject({ runs: 2, faults: [['wrong-key', 1]] });
  await history('prune', '--older-than', '0h');
  const exported = await history('export');
  expect(JSON.parse(exported)).toMatchObject({ title: 'kept' });
  expect(exported).not.toContain('secret-key-1');
});

test('config check names each mistake, models lists what is set up, and --version tells it', async ({ shell }) => {
  shell.write({ 'config/parlance/config.json': '{"profiles": {"a": {"temprature": 1, "topP": 7}}}' });
  expect(await shell.parlance(['config', 'check'])).toMatchObject({
    status: 1,
    err: expect.stringMatching(/topP[^]*temprature/),
  });
  shell.write({ 'config/parlance/config.json': '{}' });
  expect((await shell.parlance(['config', 'check'])).status).toBe(0);
  shell.env.GROQ_API_KEY = 'a-key-for-groq';
  expect((await shell.parlance(['models'])).out).toMatch(/openai +needs OPENAI_API_KEY[^]*groq +set up/);
  expect((await shell.parlance(['models', 'openai'])).out).toMatch(/openai\/gpt-5\.4-mini .*\$0\.75 in/);
  expect((await shell.parlance(['--version'])).out).toBe(`${version}\n`);
});

test('HTTPS_PROXY is asked for a tunnel, and a local model is called directly', async ({ shell }) => {
  const tunnels: string[] = [];
  const proxy = createServer().on('connect', (request, socket) => {
    tunnels.push(request.url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  shell.env.HTTPS_PROXY = shell.env.HTTP_PROXY = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const address = shell.server.address('custom').replace('http:', 'https:');
  const secure = await shell.parlance(['run', '-p', 'Hi', '--retries', '0', '-m', 'custom/m', '--base-url', address]);
  const local = await shell.parlance(['run', '-p', 'Hi', ...shell.model]);
  proxy.close();
  expect([secure.status, local.status, tunnels]).toEqual([1, 0, [new URL(address).host]]);
});

test("--continue takes this folder's last run, and says which", async ({ shell }) => {
  shell.write({ 'other/p.parl': 'A secret', 'prompts/p.parl': 'Name a tree' });
  const elsewhere = () => shell.parlance(['run', 'p.parl', ...shell.model], '', 'other');
  await elsewhere();
  expect((await shell.parlance(['run', '-c', 'More?', ...shell.model])).err).toContain('no earlier run in this folder');
  await shell.parlance(['run', 'prompts/p.parl', ...shell.model]);
  await elsewhere();
  expect((await shell.parlance(['run', '-c', 'More?', ...shell.model])).err).toContain('Continuing “Name a tree”');
  expect(said(shell)[0]).toBe('Name a tree');
});
