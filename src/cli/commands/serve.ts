import { Command } from 'commander';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { note, print, UsageError, wholeNumber } from '../print/terminal.ts';

/** A browser keeps its data by port, so the usual one must stay the same. */
const usualPort = 4710;
const loopback = '127.0.0.1';

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the playground on this machine')
    .option('-p, --port <n>', 'the port; 0 takes any that is free', wholeNumber(0, 65535), usualPort)
    .action(serve);
}

async function serve({ port }: { port: number }): Promise<void> {
  const site = fileURLToPath(new URL('build/', import.meta.resolve('parlance/package.json')));
  if (!existsSync(site)) throw new UsageError('The playground has not been built. Run `npm run build` first.');
  const files = sirv(site, {
    dev: true,
    etag: true,
    setHeaders: (response, path) => {
      response.setHeader('x-content-type-options', 'nosniff');
      // A sandboxed frame has no origin, so it loads the embed view's scripts as a stranger.
      if (path.startsWith('/embed/')) response.setHeader('access-control-allow-origin', '*');
    },
  });
  const server = createServer(files).listen(port, loopback);
  try {
    await once(server, 'listening');
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    throw new UsageError(code === 'EADDRINUSE' ? `Port ${port} is in use. Choose another with --port.` : message);
  }
  print(`http://${loopback}:${(server.address() as AddressInfo).port}/`);
  note('The playground is at that address. Press Ctrl+C to stop.');
}
