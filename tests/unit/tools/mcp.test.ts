import { expect, test as base, vi } from 'vitest';
import { systemClock } from '../../../src/runtime/clock.ts';
import { McpClient } from '../../../src/runtime/providers/mcp/client.ts';
import { httpLink, type HttpServer } from '../../../src/runtime/providers/mcp/http.ts';
import { stdioLink, type StdioServer } from '../../../src/runtime/providers/mcp/stdio.ts';
import { isToolName, serverTools } from '../../../src/runtime/tools/servers.ts';
import { stdioShop, ToolServer } from '../../support/mcp-server.ts';
import { TestClock } from '../runtime/rig.ts';

const test = base.extend<{ server: ToolServer }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  server: async ({}, use) => {
    const server = await ToolServer.start();
    await use(server);
    await server.close();
  },
});

const { signal } = new AbortController();
const overHttp = ({ url, token }: HttpServer, clock = systemClock) =>
  new McpClient('shop', httpLink({ url, token }, { fetch }), clock);
const overStdio = (server: StdioServer) => new McpClient('shop', stdioLink(server), systemClock);

test('tools are listed and called in one session, which is ended', async ({ server }) => {
  const client = overHttp(server);
  expect(server.requests).toEqual([]);
  const tools = serverTools([{ name: 'shop', tools: await client.list() }], (_, ...call) => client.call(...call));
  expect(tools.map(({ spec }) => spec.name)).toEqual(['order_status', 'say', 'shop_fetch', 'refund', 'wait']);
  expect(tools[0]).toMatchObject({
    needsApproval: true,
    spec: { origin: 'shop', parameters: { required: ['id'] }, returns: { required: ['id', 'state'] } },
  });
  const [status, say, parcel, refund] = tools;
  expect(await status.run({ id: '7' }, signal)).toEqual({ id: '7', state: 'shipped' });
  expect(await parcel.run({}, signal)).toBe('A parcel.');
  const said = ['[1, 2]', '007', '[not JSON'].map((text) => say.run({ text }, signal));
  expect(await Promise.all(said)).toEqual([[1, 2], '007', '[not JSON']);
  await expect(refund.run({}, signal)).rejects.toThrow('The till is shut.');
  await expect(client.call('gone', {}, signal)).rejects.toThrow('gone not found');
  await expect(say.run({ text: 'a'.repeat(2_000_001) }, signal)).rejects.toThrow('larger than 2 MB');
  expect(server.sessions).toBe(1);
  await client.close();
  expect(server.sessions).toBe(0);
});

test('a token is sent, and is in no result', async ({ server }) => {
  server.token = 'token-0123456789';
  expect(await overHttp(server).call('say', { text: `Use ${server.token}` }, signal)).toBe('Use [key hidden]');
  await expect(overHttp({ url: server.url }).list()).rejects.toThrow('The server `shop` needs a token.');
  await expect(overHttp({ url: server.url, token: 'other' }).list()).rejects.toThrow('refused the token.');
});

test.for([
  ['/moved', 'redirects, which is not followed'],
  ['/else', 'does not take MCP requests at that address'],
  ['/page', 'could not be read as MCP'],
])('the address %s is explained', async ([path, message], { server }) => {
  await expect(overHttp({ url: server.url.replace('/mcp', path) }).list()).rejects.toThrow(message);
  expect(server.requests.map(({ url }) => url)).toEqual([path]);
});

test('after a restart, a call is made once, in a new session', async ({ server }) => {
  const client = overHttp(server);
  await client.list();
  server.forgetSessions();
  expect(await client.call('say', { text: 'Hi' }, signal)).toBe('Hi');
  expect(server.calls).toHaveLength(1);
});

test('a call ends with Stop, at its time limit, and when the server goes', async ({ server }) => {
  const clock = new TestClock();
  const client = overHttp(server, clock);
  const stop = new AbortController();
  const endings: [() => unknown, string | RegExp, AbortSignal][] = [
    [() => stop.abort(), 'It was stopped.', stop.signal],
    [() => clock.advance(3_600_000), 'did not answer within 3600 seconds', signal],
    [() => server.close(), /closed the connection|could not be reached/, signal],
  ];
  for (const [index, [end, message, signal]] of endings.entries()) {
    const ended = expect(client.call('wait', {}, signal)).rejects.toThrow(message);
    await vi.waitUntil(() => server.calls.length > index, 10_000);
    await end();
    await ended;
  }
});

test('the server is told of a call that is stopped', async ({ server }) => {
  const stop = new AbortController();
  const ended = expect(overHttp(server).call('wait', {}, stop.signal)).rejects.toThrow('It was stopped.');
  await vi.waitUntil(() => server.calls.length, 10_000);
  stop.abort();
  await ended;
  await expect.poll(() => server.cancelled, { timeout: 10_000 }).toEqual(['wait']);
});

test('a server that speaks only the newest protocol is understood', async ({ server }) => {
  const client = overHttp({ url: server.url.replace('/mcp', '/newest') });
  expect(await client.list()).toMatchObject([{ name: 'say' }]);
  expect(await client.call('say', { text: 'Hi' }, signal)).toBe('Hi');
  expect(server.requests.at(-1).headers['mcp-protocol-version']).toBe('2026-07-28');
});

test('a child process serves too, and is given no key of ours', { timeout: 60_000 }, async () => {
  vi.stubEnv('OPENAI_API_KEY', 'sk-test-0123456789');
  const client = overStdio({ ...stdioShop, env: { SHOP: 'open' } });
  expect(await client.call('order-status', { id: '7' }, signal)).toEqual({ id: '7', state: 'shipped' });
  const variables = await client.call('variables', {}, signal);
  expect(variables).toContain('SHOP');
  expect(variables).not.toContain('OPENAI_API_KEY');
  await client.close();
  vi.unstubAllEnvs();
});

test('a child process that fails says why', async () => {
  await expect(overStdio({ command: './no-such-server' }).list()).rejects.toThrow('`./no-such-server` was not found.');
  const broken = overStdio({ command: process.execPath, args: ['-e', 'throw new Error("No stock.")'] });
  await expect(broken.list()).rejects.toThrow('closed the connection before it answered. It said: Error: No stock.');
});

test('every tool gets a valid name of its own, and a later server changes none', () => {
  const listed = (name: string, ...names: string[]) => ({
    name,
    tools: names.map((name) => ({ name, description: '', parameters: {} })),
  });
  const long = 'x'.repeat(70);
  const first = listed('my-shop', 'a.b', 'a_b', 'a b', '3d', 'null', '', '注文', `${long}1`, `${long}2`, `${long}3`);
  const namesOf = (...servers) => serverTools(servers, async () => null).map(({ spec }) => spec.name);
  const names = namesOf(first, listed('other', 'a_b', 'read', 'new'));
  expect(names.slice(0, 5)).toEqual(['my_shop_a_b', 'a_b', 'my_shop_a_b_2', '_3d', '_null']);
  expect(names).toEqual([...namesOf(first), 'other_a_b', 'other_read', 'new']);
  expect(new Set(names.filter(isToolName)).size).toBe(names.length);
});
