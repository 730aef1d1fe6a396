import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { modelListAt, protocolAt, type Speech, type Stream } from './protocols.ts';

/** A reply, streamed in the protocol of the path that was asked. */
export interface Streamed extends Partial<Speech> {
  /** After the text, waits for this before it ends. */
  hold?: Promise<unknown>;
  /** In place of a proper ending: close quietly, reset the connection, or report this error in the stream. */
  fault?: 'close' | 'reset' | { error: string };
  /** After a proper ending: reset the connection, or leave it open. */
  afterwards?: 'reset' | 'open';
}

/** An answer that is sent as given. */
export interface Plain {
  status: number;
  body?: string | object;
  headers?: Record<string, string>;
}

export type Answer = Streamed | Plain;

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Tests read it as each protocol's own shape.
  body: any;
  /** Settles when the connection is over, whoever ended it. */
  closed: Promise<void>;
}

export const never = new Promise<never>(() => {});

/** A loopback server that speaks every provider's protocol, for unit and browser tests alike. */
export class ModelServer {
  /** Without the preflights. */
  readonly requests: Received[] = [];
  allowsBrowsers = true;
  origin = '';
  /** Answers when the queue is empty. It is given the text of the last message. */
  reply: (asked: string, request: Received) => Answer = () => ({ text: ['Hello', ' there.'] });

  readonly #answers: Answer[] = [];
  readonly #server = createServer((request, response) => void this.#handle(request, response));

  static async start(): Promise<ModelServer> {
    const started = new ModelServer();
    await new Promise<void>((resolve) => started.#server.listen(0, '127.0.0.1', resolve));
    started.origin = `http://127.0.0.1:${(started.#server.address() as AddressInfo).port}`;
    return started;
  }

  /** The address to give for a provider. */
  address(provider: string): string {
    const paths: Record<string, string> = {
      google: '/v1beta',
      cohere: '/v2',
      azure: '/openai/v1',
      groq: '/groq/v1',
      openrouter: '/api/v1',
    };
    return this.origin + (paths[provider] ?? '/v1');
  }

  /** Queues the next answers. */
  answer(...answers: Answer[]): void {
    this.#answers.push(...answers);
  }

  close(): Promise<void> {
    this.#server.closeAllConnections();
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  async #handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = '', url = '', headers } = request;
    if (this.allowsBrowsers) {
      response.setHeader('access-control-allow-origin', '*');
      response.setHeader('access-control-allow-headers', headers['access-control-request-headers'] ?? '*');
      response.setHeader('access-control-expose-headers', 'retry-after');
    }
    if (method === 'OPTIONS') return void response.writeHead(this.allowsBrowsers ? 204 : 403).end();

    const closed = new Promise<void>((resolve) => response.on('close', resolve));
    const received = { method, url, headers, body: await bodyOf(request), closed };
    this.requests.push(received);

    const answer = this.#answers.shift() ?? this.reply(received.body.messages?.at(-1).content, received);
    if ('status' in answer) return sendPlain(answer, response);
    const asked = new URL(url, this.origin);
    const list = modelListAt(asked);
    if (list) return sendPlain({ status: 200, body: list }, response);
    const protocol = protocolAt(asked.pathname);
    if (!protocol) return sendPlain({ status: 404, body: '404 page not found' }, response);
    await sendStream(protocol({ reasoning: [], text: [], finish: 'stop', ...answer }), answer, response);
  }
}

/** JSON, or the fields of a form. */
async function bodyOf(request: IncomingMessage): Promise<unknown> {
  const bytes = await buffer(request).catch(() => Buffer.alloc(0));
  const type = request.headers['content-type'] ?? '';
  if (bytes.length === 0) return '';
  if (!type.startsWith('multipart/')) return JSON.parse(bytes.toString());
  return Object.fromEntries(await new Response(bytes, { headers: { 'content-type': type } }).formData());
}

function sendPlain({ status, body = '', headers }: Plain, response: ServerResponse): void {
  const isText = typeof body === 'string';
  response.writeHead(status, { 'content-type': isText ? 'text/plain' : 'application/json', ...headers });
  response.end(isText ? body : JSON.stringify(body));
}

async function sendStream(
  stream: Stream,
  { hold, fault, afterwards }: Streamed,
  response: ServerResponse,
): Promise<void> {
  const frame = (event: object | string) => {
    const name = stream.named ? `event: ${(event as { type: string }).type}\n` : '';
    return `${name}data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`;
  };
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  await new Promise((sent) => response.write(stream.content.map(frame).join(''), sent));
  await hold;
  if (afterwards) response.write(stream.ending.map(frame).join(''), () => afterwards === 'reset' && response.destroy());
  else if (fault === 'reset') response.destroy();
  else if (fault === 'close') response.end();
  else response.end(fault ? frame(stream.error(fault.error)) : stream.ending.map(frame).join(''));
}

/** A stream of exactly these events. */
export function eventStream(...events: (object | string)[]): Plain {
  const body = events.map((event) => `data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`).join('');
  return { status: 200, body, headers: { 'content-type': 'text/event-stream' } };
}

/** A promise that a test settles when it has seen what it was waiting for. */
export function gate(): { opened: Promise<void>; open: () => void } {
  let open = () => {};
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}
