import type { ServerRow } from '$lib/storage/tools.ts';
import { systemClock } from '../../../runtime/clock.ts';
import type { McpClient } from '../../../runtime/providers/mcp/client.ts';
import type { HttpServer } from '../../../runtime/providers/mcp/http.ts';
import { serverTools } from '../../../runtime/tools/servers.ts';
import type { OutsideTool } from '../../../runtime/tools/tool.ts';
import { pageFacts } from './browser.ts';
import { keyring } from './keys.svelte.ts';

type Named = Pick<ServerRow, 'name' | 'url'>;

const clients = new Map<string, HttpServer & { client: McpClient }>();

/** A server's name among the keys. */
export function tokenId(name: string): string {
  return `mcp:${name}`;
}

export async function tokenOf({ name, url }: Named): Promise<string | undefined> {
  await keyring.load();
  return keyring.keyFor(tokenId(name), new URL(url).origin);
}

/** The tab's client for a server, which lasts for as long as its address and token stay the same. */
export async function clientOf({ name, url }: Named, token: string | undefined): Promise<McpClient> {
  const [{ McpClient }, { httpLink }] = await Promise.all([
    import('../../../runtime/providers/mcp/client.ts'),
    import('../../../runtime/providers/mcp/http.ts'),
  ]);
  const known = clients.get(name);
  if (known?.url === url && known.token === token) return known.client;
  disconnect(name);
  const link = httpLink({ url, token }, { fetch: (input, init) => fetch(input, init), page: pageFacts() });
  const client = new McpClient(name, link, systemClock);
  clients.set(name, { url, token, client });
  return client;
}

export function disconnect(name: string): void {
  void clients.get(name)?.client.close();
  clients.delete(name);
}

export function toolsOf(servers: readonly ServerRow[]): OutsideTool[] {
  return serverTools(servers, async (server, name, args, signal) =>
    (await clientOf(server, await tokenOf(server))).call(name, args, signal),
  );
}
