// WebKitGTK, which is Safari's engine, through WebDriver. Playwright drives only a WebKit of its own.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const miniBrowser = () =>
  readdirSync('/usr/lib')
    .flatMap((arch) => ['4.1', '4.0'].map((api) => `/usr/lib/${arch}/webkit2gtk-${api}/MiniBrowser`))
    .find(existsSync);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Asks again until the answer is truthy. */
export async function until<T>(what: string, ask: () => Promise<T>, ms = 30_000): Promise<T> {
  let last: unknown;
  for (const end = Date.now() + ms; Date.now() < end; await sleep(100)) {
    const answer = await ask().catch((error) => void (last = error));
    if (answer) return answer;
  }
  throw new Error(`Waited in vain for ${what}.`, { cause: last });
}

export async function startWebKit() {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), 'parlance-webkit-'))];
  const driver = spawn(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1440x900x24', 'WebKitWebDriver', `--port=${port}`, '--host=127.0.0.1'],
    {
      detached: true,
      stdio: 'ignore',
      env: {
        PATH: process.env.PATH,
        HOME: home,
        WEBKIT_DISABLE_COMPOSITING_MODE: '1',
        // Its sandbox does not start as root. It opens only our own pages.
        ...(process.getuid?.() === 0 && { WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1' }),
      },
    },
  );
  let session = '';

  async function send(path: string, body?: object) {
    const request = { method: body ? 'POST' : 'GET', body: JSON.stringify(body), signal: AbortSignal.timeout(60_000) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${session}${path}`, request)).json();
    if (value?.error) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }

  async function close() {
    process.kill(-driver.pid!);
    await once(driver, 'exit');
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    await until('the driver', () => send('/status'));
    const alwaysMatch = {
      pageLoadStrategy: 'none',
      'webkitgtk:browserOptions': { binary: miniBrowser(), args: ['--automation'] },
    };
    session = `/session/${(await send('/session', { capabilities: { alwaysMatch } })).sessionId}`;
    await send('/window/rect', { x: 0, y: 0, width: 1440, height: 900 });
  } catch (error) {
    await close();
    throw error;
  }

  /** Runs a function in the page. */
  const evaluate = <Args extends unknown[], Result>(
    run: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> => send('/execute/sync', { script: `return (${run}).apply(null, arguments)`, args });

  return { send, evaluate, close };
}

export type WebKit = Awaited<ReturnType<typeof startWebKit>>;
