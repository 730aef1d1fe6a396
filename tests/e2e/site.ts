import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

const subPath = '/some/course/';

/** Serves `build/` on loopback, under a sub-path and nowhere else, as a static host may. */
export async function serveSite() {
  if (!existsSync('build/index.html')) throw new Error('There is no built site. Run `npm run build` first.');
  const serveFile = sirv('build', { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(subPath)) return void response.writeHead(404).end();
    request.url = request.url.slice(subPath.length - 1);
    serveFile(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${subPath}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
