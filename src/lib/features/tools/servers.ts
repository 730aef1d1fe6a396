import { keyring } from '$lib/state/models/keys.svelte.ts';
import { clientOf, disconnect, tokenId, toolsOf } from '$lib/state/models/tool-servers.ts';
import { tools } from '$lib/state/models/tools.svelte.ts';
import type { ServerRow, ToolSettings } from '$lib/storage/tools.ts';

type Named = Pick<ServerRow, 'name' | 'url'>;

/** Lists a server's tools, and keeps it only if that worked. */
export async function listServer({ name, url }: Named, token: string | undefined): Promise<void> {
  const server = { name, url, tools: await (await clientOf({ name, url }, token)).list() };
  await tools.change((settings) => {
    const index = settings.servers.findIndex((other) => other.name === name);
    return withServers(settings, index < 0 ? [...settings.servers, server] : settings.servers.with(index, server));
  });
}

export function keepToken({ name, url }: Named, token: string, remember: boolean): void {
  keyring.set({ connectionId: tokenId(name), origin: new URL(url).origin, key: token }, remember);
}

export async function removeServer(name: string): Promise<void> {
  disconnect(name);
  await keyring.load();
  keyring.forget(tokenId(name));
  await tools.change((settings) =>
    withServers(
      settings,
      settings.servers.filter((server) => server.name !== name),
    ),
  );
}

/** A grant lasts only while its name means the same tool at the same address. */
function withServers({ servers: before, grants }: ToolSettings, servers: ServerRow[]): ToolSettings {
  const [was, is] = [meaningsOf(before), meaningsOf(servers)];
  return {
    servers,
    grants: grants.filter(({ origin, name }) => was.get(`${origin} ${name}`) === is.get(`${origin} ${name}`)),
  };
}

function meaningsOf(servers: ServerRow[]): Map<string, string> {
  const meanings = servers.flatMap(({ url, tools }) => tools.map(({ name }) => `${url} ${name}`));
  return new Map(toolsOf(servers).map(({ spec }, index) => [`${spec.origin} ${spec.name}`, meanings[index]!]));
}
