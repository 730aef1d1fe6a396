import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { LinkError, type Link } from './link.ts';

const longestLog = 2000;

interface Child {
  kill(): void;
  unref(): void;
  stdio: ({ destroy(): void } | null | undefined)[];
}

export interface StdioServer {
  command: string;
  args?: string[];
  /** Beside these it gets only PATH, HOME and the like, and so no provider's key. */
  env?: Record<string, string>;
  cwd?: string;
}

/** A server that is a child process. Only the command line imports this. */
export function stdioLink(server: StdioServer): Link {
  let log = '';

  class Transport extends StdioClientTransport {
    override async start(): Promise<void> {
      log = '';
      await super.start().catch(({ code }: { code?: string }) => {
        const cause = code === 'ENOENT' ? 'was not found' : `could not be run (${code})`;
        throw new LinkError(`did not start: \`${server.command}\` ${cause}.`);
      });
      this.stderr?.on('data', (text: Buffer) => (log = (log + text).slice(-longestLog)));
    }

    /** The SDK waits seconds for a server to end. One that does not, or has children of its own, would keep us from ending. */
    override async close(): Promise<void> {
      const child = this['_process'] as Child | undefined;
      child?.kill();
      for (const pipe of child?.stdio ?? []) pipe?.destroy();
      child?.unref();
      void super.close();
      this.onclose?.();
    }
  }

  return {
    open: () => new Transport({ ...server, stderr: 'pipe' }),
    secrets: Object.entries(server.env ?? {}).flatMap(([name, value]) =>
      /key|token|secret|password/i.test(name) ? value : [],
    ),
    lastWords: () => {
      const lines = log.trim().split('\n');
      return lines.findLast((line) => /error\b.*:/i.test(line)) ?? lines.at(-1)!;
    },
  };
}
