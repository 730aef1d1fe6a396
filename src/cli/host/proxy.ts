import { isLoopback } from '../../api/internal/runtime.ts';
import { UsageError } from '../print/terminal.ts';

const variables = ['https_proxy', 'HTTPS_PROXY', 'http_proxy', 'HTTP_PROXY'];

export function hasProxy(): boolean {
  return variables.some((name) => process.env[name]);
}

/** A slow local model may be silent for many minutes, and a call has a time limit of its own. */
const patient = { headersTimeout: 0, bodyTimeout: 0 };

/** Node's own `fetch` takes no notice of `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`, and gives up after five minutes. */
export async function proxiedFetch(): Promise<typeof fetch> {
  const [httpsProxy, httpProxy] = [variables.slice(0, 2), variables.slice(2)].map(proxyIn);
  const undici = await import('undici');
  const direct = new undici.Agent(patient);
  // This release of the package calls the agent experimental, on standard error.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  const usual = httpsProxy || httpProxy ? new undici.EnvHttpProxyAgent({ httpsProxy, httpProxy, ...patient }) : direct;
  process.emitWarning = emitWarning;
  return (url, init) => {
    // A proxy's own loopback is not where the person's local model is.
    const dispatcher = String(url).startsWith('http:') && isLoopback(String(url)) ? direct : usual;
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
