// The MCP servers of config.json. They are started once, when a prompt first needs them.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { once } from '../../api/internal/base.ts';
import { builtinTools, type Program, type Workspace } from '../../api/internal/language.ts';
import {
  LinkError,
  loadMcp,
  serverTools,
  systemClock,
  type Link,
  type McpClient,
  type OutsideTool,
} from '../../api/internal/runtime.ts';
import { note } from '../print/terminal.ts';
import type { ServerConfig } from './config.ts';
import { ownFolder } from './folders.ts';
import { proxiedFetch } from './proxy.ts';

export interface Served {
  tools: OutsideTool[];
  /** Why each server that gave no list did not. */
  failures: string[];
  /** The servers after one that failed. A name of theirs may usually mean a tool of that one. */
  inDoubt: string[];
}

export const noServers: Served = { tools: [], failures: [], inDoubt: [] };

const clients: McpClient[] = [];

function variable(name: string): string {
  const value = process.env[name]?.trim();
  if (!value) throw new LinkError(`needs the variable ${name}, which is not set.`);
  return value;
}

async function linkOf({ url, tokenVariable, command, args, env, passEnv = [], cwd = '' }: ServerConfig): Promise<Link> {
  if (url) {
    const { httpLink } = await loadMcp.http();
    return httpLink({ url, token: tokenVariable && variable(tokenVariable) }, { fetch: await proxiedFetch() });
  }
  // Not the current folder, which may be a stranger's, and in which `npx` or `python -m` would look first.
  const folder = resolve(ownFolder('CONFIG'), cwd);
  if (!existsSync(folder)) throw new LinkError(`did not start: there is no folder ${folder}.`);
  const passed = Object.fromEntries(passEnv.map((name) => [name, variable(name)]));
  const { stdioLink } = await loadMcp.stdio();
  return stdioLink({ command: command!, args, env: { ...env, ...passed }, cwd: folder });
}

export const startServers = once(async (): Promise<Served> => {
  // Every check comes through this file, and most need no server, nor the schema that reads their list.
  const { readConfig } = await import('./config.ts');
  const { mcpServers = {} } = await readConfig();
  const servers = await Promise.all(
    Object.entries(mcpServers).map(async ([name, server]) => {
      try {
        const { McpClient } = await loadMcp.client();
        const client = new McpClient(name, await linkOf(server), systemClock);
        clients.push(client);
        return { name, client, tools: await client.list() };
      } catch (thrown) {
        const { message } = thrown as Error;
        return {
          name,
          tools: [],
          failure: thrown instanceof LinkError ? `The server \`${name}\` ${message}` : message,
        };
      }
    }),
  );
  const firstFailed = servers.findIndex(({ failure }) => failure);
  return {
    tools: serverTools(servers, ({ client }, name, args, signal) => client!.call(name, args, signal)),
    failures: servers.flatMap(({ failure }) => failure ?? []),
    inDoubt: firstFailed < 0 ? [] : servers.slice(firstFailed).map(({ name }) => name),
  };
});

export async function closeServers(): Promise<void> {
  await Promise.all(clients.splice(0).map((client) => client.close()));
}

/** Whether it, or a prompt that it runs, names a tool that a server could have or stand behind. */
function needsServers(program: Program, seen = new Set<Program>()): boolean {
  if (seen.has(program)) return false;
  seen.add(program);
  return (
    program.tools.some(
      ({ name, origin }) => origin === 'declared' || !builtinTools.some((spec) => spec.name === name),
    ) ||
    program.diagnostics.some(({ code, cause = code }) => cause === 'unknown-tool') ||
    [...(program.flow?.tasks.values() ?? [])].some(
      ({ action }) => action?.program && needsServers(action.program, seen),
    )
  );
}

const startAndWarn = once(async (): Promise<Served> => {
  const served = await startServers();
  for (const failure of served.failures) note(`warning: ${failure}`);
  return served;
});

/** Checks a prompt, and again with the servers' tools if it turns out to need them. */
export async function checkWithServers(
  plain: Workspace,
  path: string,
  source: string,
): Promise<{ program: Program; workspace: Workspace; served: Served }> {
  const served = needsServers(await plain.settle(() => plain.check(path, source))) ? await startAndWarn() : noServers;
  const workspace = served.tools.length ? plain.with({ tools: served.tools.map(({ spec }) => spec) }) : plain;
  return { program: await workspace.settle(() => workspace.check(path, source)), workspace, served };
}
