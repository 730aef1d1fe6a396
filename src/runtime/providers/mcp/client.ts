import { Client, type ClientOptions, type Tool } from '@modelcontextprotocol/client';
import { version } from '../../../../package.json';
import type { Json, JsonObject } from '../../../core/base/json.ts';
import type { Clock } from '../../clock.ts';
import { within } from '../../deadline.ts';
import { isSecret, redact, redactError } from '../../secrets.ts';
import type { ListedTool } from '../../tools/servers.ts';
import { OutcomeUnknown } from '../../tools/tool.ts';
import { LinkError, RequestRefused, SessionLost, type Link } from './link.ts';
import { textOfResult, valueOfResult } from './result.ts';

const listSeconds = 30;
/** A run allows less, unless a task's `@timeout` says otherwise. */
const callSeconds = 3600;
const closeMs = 2000;
const mostTools = 1000;
const longestResult = 2_000_000;
const longestMessage = 2000;
/** A server that passes a call on answers with these when it has lost its own connection, or its patience. */
const gaveUpCodes = [-32000, -32001];

const newestProtocol: ClientOptions = { versionNegotiation: { mode: { pin: '2026-07-28' } } };

interface Session {
  client: Promise<Client>;
  ending: AbortController;
}

/** One MCP server. It connects when it is first needed, and again after losing the connection. Failures are thrown. */
export class McpClient {
  #session?: Session;
  /** The arguments of each tool, some of which the newest protocol also sends as headers. */
  #parameters = new Map<string, Tool['inputSchema']>();

  constructor(
    private readonly name: string,
    private readonly link: Link,
    private readonly clock: Clock,
  ) {}

  async list(signal?: AbortSignal): Promise<ListedTool[]> {
    const tools = await this.#use(listSeconds, signal, async (client, signal) => {
      if (!client.getServerCapabilities()?.tools) throw new LinkError('offers no tools.');
      const listed = await client.listTools(undefined, { signal, cacheMode: 'refresh' });
      const tools = new Map(listed.tools.map((tool) => [tool.name, tool]));
      if (tools.size > mostTools) throw new LinkError('lists more than 1,000 tools.');
      this.#parameters = new Map([...tools].map(([name, { inputSchema }]) => [name, inputSchema]));
      return [...tools.values()].map(({ name, title, description, inputSchema, outputSchema }) => ({
        name,
        description: description ?? title ?? '',
        parameters: inputSchema as JsonObject,
        ...(outputSchema && { returns: outputSchema as JsonObject }),
      }));
    });
    return this.#hidden(tools);
  }

  async call(name: string, args: JsonObject, signal: AbortSignal): Promise<Json> {
    // With no schema for the result, the SDK leaves that check to the run. When `signal` aborts, it tells the server.
    const toolDefinition = { name, inputSchema: this.#parameters.get(name) ?? { type: 'object' as const } };
    const result = await this.#use(callSeconds, signal, (client, signal) =>
      client.callTool({ name, arguments: args }, { signal, toolDefinition, timeout: callSeconds * 1000 }),
    );
    if (result.isError) throw this.#error(textOfResult(result) || 'The tool failed, and gave no reason.');
    const value = valueOfResult(result);
    if (JSON.stringify(value).length > longestResult) throw new OutcomeUnknown('Its result is larger than 2 MB.');
    return this.#hidden(value);
  }

  /** It never throws. */
  close(): Promise<void> {
    return this.#end(this.#session);
  }

  async #end(session: Session | undefined): Promise<void> {
    if (this.#session === session) this.#session = undefined;
    session?.ending.abort();
    const deadline = { ms: closeMs, late: '', clock: this.clock };
    const client = await within(deadline, async () => session?.client).catch(() => undefined);
    const transport: ReturnType<Link['open']> | undefined = client?.transport;
    await within(deadline, async () => transport?.terminateSession?.()).catch(() => undefined);
    await client?.close().catch(() => undefined);
  }

  /** Most servers speak the older protocols, and some end on hearing the newest. So that is tried only after a refusal. */
  #connect(): Session {
    const ending = new AbortController();
    const open = async (options?: ClientOptions): Promise<Client> => {
      const client = new Client({ name: 'parlance', version }, { ...options, listMaxPages: mostTools });
      // A stream that broke. The SDK would leave its request waiting.
      client.onerror = ({ cause }) => void (cause instanceof TypeError && this.#end(session));
      client.onclose = () => void (isOpen && this.#session === session && (this.#session = undefined));
      await client.connect(this.link.open(), { signal: ending.signal, timeout: listSeconds * 1000 });
      isOpen = true;
      return client;
    };
    let isOpen = false;
    const client = open().catch((refusal: Error & { code?: unknown }) => {
      const isOfProtocol =
        typeof refusal.code === 'number' || (refusal instanceof RequestRefused && refusal.status === 400);
      return isOfProtocol ? open(newestProtocol).catch(() => Promise.reject(refusal)) : Promise.reject(refusal);
    });
    const session: Session = { ending, client };
    client.catch(() => this.#end(session));
    return session;
  }

  #use<Result>(
    seconds: number,
    signal: AbortSignal | undefined,
    work: (client: Client, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const late = `The server \`${this.name}\` did not answer within ${seconds} seconds.`;
    return within({ ms: seconds * 1000, late, clock: this.clock, signal }, async (signal) => {
      for (let isRetry = false; ; isRetry = true) {
        const session = (this.#session ??= this.#connect());
        let client: Client | undefined;
        try {
          client = await session.client;
          // Connecting may have outlasted the wait for it.
          signal.throwIfAborted();
          return await work(client, signal);
        } catch (thrown) {
          const { message, code } = thrown as Error & { code?: unknown };
          // Only a request that the server cannot have acted on is sent again.
          const wasNotSent = thrown instanceof SessionLost || /^Not connected/.test(message);
          if (wasNotSent && this.#session === session) this.#session = undefined;
          if (wasNotSent && !isRetry) continue;
          const error = this.#error(`The server \`${this.name}\` ${this.#explain(thrown)}`);
          const wasRefused = typeof code === 'number' ? !gaveUpCodes.includes(code) : thrown instanceof RequestRefused;
          throw client && !wasNotSent && !wasRefused ? new OutcomeUnknown(error.message) : error;
        }
      }
    });
  }

  #explain(thrown: unknown): string {
    const { message, code } = thrown as Error & { code?: unknown };
    if (thrown instanceof LinkError) return message;
    if (typeof code === 'number') return `answered with an error: ${message}`;
    if (/Connection closed|Not connected/.test(message)) {
      const said = this.link.lastWords?.();
      return `closed the connection before it answered.${said ? ` It said: ${said}` : ''}`;
    }
    if (/timed out/.test(message)) return `did not answer within ${listSeconds} seconds.`;
    if (/protocol version/.test(message)) return 'speaks a version of MCP that is not supported.';
    return 'answered with something that could not be read as MCP.';
  }

  /** Secrets go before it is shortened, or half of one could stay. */
  #error(message: string): Error {
    const text = redactError(message, this.link.secrets);
    return new Error(text.length > longestMessage ? `${text.slice(0, longestMessage)}…` : text);
  }

  #hidden<Value>(value: Value): Value {
    return redact(value, this.link.secrets.filter(isSecret));
  }
}
