import { isLoopback } from '../runtime/providers/address.ts';
import { UsageError } from './terminal.ts';

const variables = ['https_proxy', 'HTTPS_PROXY', 'http_proxy', 'HTTP_PROXY'];

export function hasProxy(): boolean {
  return variables.some((name) => process.env[name]);
}

/** Node's own `fetch` takes no notice of `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`. */
export async function proxiedFetch(): Promise<typeof fetch> {
  const [httpsProxy, httpProxy] = [variables.slice(0, 2), variables.slice(2)].map(proxyIn);
  if (!httpsProxy && !httpProxy) return (url, init) => fetch(url, init);
  const undici = await import('undici');
  // This release of the package calls the agent experimental, on standard error.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  const dispatcher = new undici.EnvHttpProxyAgent({ httpsProxy, httpProxy });
  process.emitWarning = emitWarning;
  return (url, init) => {
    // A proxy's own loopback is not where the person's local model is.
    if (String(url).startsWith('http:') && isLoopback(String(url))) return fetch(url, init);
    const options = { ...init, headers: [...new Headers(init?.headers)], dispatcher };
    return undici.fetch(
      String(url),
      options as Parameters<typeof undici.fetch>[1],
    ) as Promise<unknown> as Promise<Response>;
  };
}

function proxyIn(names: string[]): string | undefined {
  const name = names.find((each) => process.env[each]);
  if (!name) return undefined;
  const address = process.env[name]!.replace(/^(?!\w+:\/\/)/, 'http://');
  // The value is not repeated, as it may hold a password.
  if (!/^https?:/i.test(address) || !URL.canParse(address))
    throw new UsageError(`${name} must be an http or https address, such as http://proxy.example:8080.`);
  return address;
}
