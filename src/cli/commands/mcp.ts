import { Command, Option } from 'commander';
import { realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { clients, type Client } from '../mcp/clients.ts';
import { note, print, UsageError } from '../print/terminal.ts';

export function mcpCommand(): Command {
  return new Command('mcp')
    .description('be an MCP server on standard input and output; it calls no model')
    .argument('[folder]', 'whose prompts it offers and whose files it may read (default: the current one)')
    .addOption(new Option('--config <client>', 'print the configuration for a client').choices(Object.keys(clients)))
    .action(serve);
}

/** A client may well start us in the home folder or at the root, which nobody means to share. */
function folderOf(given?: string): string | undefined {
  const folder = resolve(given ?? '.');
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${given} is not a folder.`);
  return given === undefined && [homedir(), dirname(folder)].includes(folder) ? undefined : folder;
}

async function serve(given: string | undefined, { config }: { config?: Client }): Promise<void> {
  const folder = folderOf(given);
  if (config) {
    const { file, write } = clients[config];
    note(`Add this to ${file}:`);
    return print(
      write({ command: process.execPath, args: [realpathSync(process.argv[1]!), 'mcp', ...(folder ? [folder] : [])] }),
    );
  }
  if (process.stdin.isTTY)
    note('This waits for an MCP client. `parlance mcp --config CLIENT` prints how to set one up.');
  await (await import('../mcp/server.ts')).startServer(folder);
}
