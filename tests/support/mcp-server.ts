import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { createMcpHandler, McpServer as NewestServer } from '@modelcontextprotocol/server';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { z } from 'zod';

interface Call {
  name: string;
  args: unknown;
}

const saying = (text: string) => ({ content: [{ type: 'text' as const, text }] });

/** A shop's tools, made with the official SDK. */
function shop(heard: (call: Call) => void = () => {}, cancelled: (name: string) => void = () => {}) {
  const server = new McpServer({ name: 'shop', version: '1.0.0' });
  function offer(name: string, config: object, run: (args) => object) {
    server.registerTool(name, { inputSchema: {}, ...config }, async (args, { signal }) => {
      heard({ name, args });
      signal.onabort = () => cancelled(name);
      return run(args) as never;
    });
  }
  offer(
    'order-status',
    {
      description: 'Gives the state of an order.',
      inputSchema: { id: z.string().describe('The number on the receipt') },
      outputSchema: { id: z.string(), state: z.string() },
    },
    ({ id }) => ({ ...saying('Shipped.'), structuredContent: { id, state: 'shipped' } }),
  );
  offer('say', { description: 'Says a text back.', inputSchema: { text: z.string() } }, ({ text }) => saying(text));
  offer('fetch', { description: 'Fetches a parcel from the shelf.' }, () => saying('A parcel.'));
  offer('refund', { description: 'Pays an order back.' }, () => ({ ...saying('The till is shut.'), isError: true }));
  offer('wait', { description: 'Never answers.' }, () => new Promise(() => {}));
  return server;
}

/** A server of one tool, which refuses every protocol before 2026-07-28. */
async function serveNewest(request: IncomingMessage, response: ServerResponse) {
  const open = () => {
    const server = new NewestServer({ name: 'kiosk', version: '1.0.0' });
    server.registerTool('say', { inputSchema: z.object({ text: z.string() }) }, ({ text }) => saying(text));
    return server;
  };
  const asked = { method: request.method, headers: request.headers as HeadersInit, body: await buffer(request) };
  const answer = await createMcpHandler(open, { legacy: 'reject' }).fetch(
    new Request('http://127.0.0.1/newest', asked),
  );
  response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
}

/** The shop over Streamable HTTP on loopback, for unit and browser tests alike. */
export class ToolServer {
  readonly calls: Call[] = [];
  readonly cancelled: string[] = [];
  /** Without the preflights. */
  readonly requests: IncomingMessage[] = [];
  /** With one, it serves only those who send it. */
  token?: string;
  allowsBrowsers = true;
  url = '';

  readonly #sessions = new Map<string, StreamableHTTPServerTransport>();
  readonly #server = createServer((request, response) => void this.#handle(request, response));

  static async start(): Promise<ToolServer> {
    const started = new ToolServer();
    await new Promise<void>((done) => started.#server.listen(0, '127.0.0.1', done));
    started.url = `http://127.0.0.1:${(started.#server.address() as AddressInfo).port}/mcp`;
    return started;
  }

  get sessions() {
    return this.#sessions.size;
  }

  /** As a restart would. */
  forgetSessions() {
    this.#sessions.clear();
  }

  close(): Promise<void> {
    this.#server.closeAllConnections();
    return new Promise((done) => this.#server.close(() => done()));
  }

  async #handle(request: IncomingMessage, response: ServerResponse) {
    const { method, url, headers } = request;
    if (this.allowsBrowsers) {
      response.setHeader('access-control-allow-origin', '*');
      response.setHeader('access-control-allow-methods', 'GET, POST, DELETE');
      response.setHeader('access-control-allow-headers', headers['access-control-request-headers'] ?? '*');
      response.setHeader('access-control-expose-headers', 'mcp-session-id');
    }
    if (method === 'OPTIONS') return response.writeHead(this.allowsBrowsers ? 204 : 403).end();
    this.requests.push(request);
    if (url === '/moved') return response.writeHead(307, { location: '/mcp' }).end();
    if (url === '/page') return response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Welcome');
    if (url === '/newest') return serveNewest(request, response);
    if (url !== '/mcp') return response.writeHead(404).end();
    if (this.token && headers.authorization !== `Bearer ${this.token}`) return response.writeHead(401).end();

    const id = headers['mcp-session-id'] as string | undefined;
    const transport = id ? this.#sessions.get(id) : await this.#open();
    return transport ? transport.handleRequest(request, response) : response.writeHead(404).end();
  }

  async #open() {
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => void this.#sessions.set(id, transport),
      onsessionclosed: (id) => void this.#sessions.delete(id),
    });
    await shop(
      (call) => this.calls.push(call),
      (name) => this.cancelled.push(name),
    ).connect(transport);
    return transport;
  }
}

/** How to start the shop as a child process. Given a path as a further argument, it writes its process id there. */
export const stdioShop = {
  command: process.execPath,
  args: ['scripts/run.js', 'tests/support/mcp-server.ts'],
  cwd: resolve('.'),
};

export async function main([pidPath]: string[]) {
  if (pidPath) writeFileSync(pidPath, String(process.pid));
  const server = shop();
  server.registerTool('variables', {}, () => saying(JSON.stringify(Object.keys(process.env))));
  await server.connect(new StdioServerTransport());
}
