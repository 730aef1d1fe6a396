import type { Json, JsonObject } from '../../core/base/json.ts';
import { builtinTools, type ToolSpec } from '../../core/directives/tools.ts';
import type { OutsideTool } from './tool.ts';

/** The longest name that every provider takes for a function. */
const longestName = 64;
const reservedOrigins = ['builtin', 'declared'];

/** A tool as its server lists it, under the server's own name for it. */
export type ListedTool = Omit<ToolSpec, 'origin'>;

export interface ListedServer {
  name: string;
  tools: ListedTool[];
}

export function serverNameProblem(name: string): string | undefined {
  if (!/^[A-Za-z][\w-]{0,31}$/.test(name))
    return "A server's name is a letter, and then up to 31 letters, digits, `_` or `-`.";
  return reservedOrigins.includes(name) ? `\`${name}\` is not free as the name of a server.` : undefined;
}

export function serverUrlProblem(url: string): string | undefined {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return "A server's address starts with https:// or http://.";
  if (parsed.username || parsed.password) return "A server's address holds no password. Give a token instead.";
  return undefined;
}

/** Whether both a prompt and every provider can call a tool by this name. */
export function isToolName(name: string): boolean {
  return name === validName(name);
}

function validName(name: string): string {
  const word = name.replace(/\W+/g, '_');
  return (/^(\d|(true|false|null)?$)/.test(word) ? `_${word}` : word).slice(0, longestName);
}

/**
 * The servers' tools, each under a valid name of its own. A name that is taken gets the server's before it. The earlier
 * server keeps a name, so that adding one changes the meaning of no prompt.
 */
export function serverTools<Server extends ListedServer>(
  servers: readonly Server[],
  call: (server: Server, name: string, args: JsonObject, signal: AbortSignal) => Promise<Json>,
): OutsideTool[] {
  const taken = new Set(builtinTools.map(({ name }) => name));
  return servers.flatMap((server) => {
    const asListed = new Set(server.tools.map(({ name }) => name));
    return server.tools.map((tool): OutsideTool => {
      const isFree = (name: string): boolean => !taken.has(name) && (name === tool.name || !asListed.has(name));
      const prefixed = validName(`${server.name}_${tool.name}`);
      let name = [validName(tool.name), prefixed].find(isFree);
      for (let count = 2; name === undefined; count++)
        name = [`${prefixed.slice(0, longestName - 6)}_${count}`].find(isFree);
      taken.add(name);
      return {
        spec: { ...tool, name, origin: server.name },
        needsApproval: true,
        run: (args, signal) => call(server, tool.name, args, signal),
      };
    });
  });
}
