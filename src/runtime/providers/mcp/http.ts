import { StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import type { Host } from '../../host.ts';
import { isLoopback } from '../address.ts';
import { sentenceIn } from '../failure.ts';
import { LinkError, RequestRefused, SessionLost, type Link } from './link.ts';

export interface HttpServer {
  url: string;
  token?: string;
}

/** Streamable HTTP. The token goes to this address alone: no redirect is followed. */
export function httpLink({ url, token }: HttpServer, { fetch: send, page }: Pick<Host, 'fetch' | 'page'>): Link {
  async function guarded(_: unknown, init: RequestInit = {}): Promise<Response> {
    // We listen for nothing that a server says unasked, so no stream is held open for it.
    if (init.method === 'GET') return new Response(null, { status: 405 });
    if (token && /[^\x20-\x7e]/.test(token)) throw new LinkError('has a token with a character that cannot be sent.');
    const headers = new Headers(init.headers);
    // Firefox and Safari would send the SDK's value, which fails some servers' preflight.
    headers.delete('user-agent');
    if (token) headers.set('authorization', `Bearer ${token}`);
    const options: RequestInit = { headers, redirect: 'manual', credentials: 'omit', referrerPolicy: 'no-referrer' };
    const response = await send(url, { ...init, ...options }).catch(async () => {
      throw new LinkError(await silence(url, page));
    });
    if (response.ok) return response;
    const said = sentenceIn(await response.json().catch(() => undefined));
    if (headers.has('mcp-session-id') && (response.status === 404 || /session|not initialized/i.test(said ?? '')))
      throw new SessionLost('has ended the session.');
    const message = refusal(response.status, said, Boolean(token), Boolean(page));
    throw response.status < 500 ? new RequestRefused(message, response.status) : new LinkError(message);
  }
  return {
    open: () => new StreamableHTTPClientTransport(new URL(url), { fetch: guarded }),
    secrets: token ? [token] : [],
  };
}

async function silence(url: string, page: Host['page']): Promise<string> {
  if (!page) return 'could not be reached. Check its address, and that it is running.';
  if (isLoopback(url)) {
    if (!isLoopback(page.origin) && (await page.isLoopbackDenied()))
      return "is on this computer, which the browser does not let this page reach. Allow that in the site's settings.";
  } else if (page.isOffline()) return 'could not be reached: you are offline.';
  else if (page.origin.startsWith('https:') && url.startsWith('http:'))
    return 'has an http address, which a page on https may not use.';
  return `could not be reached. Check that it is running, and that it allows requests from ${page.origin} (CORS).`;
}

function refusal(status: number, said: string | undefined, hasToken: boolean, inPage: boolean): string {
  // A browser shows a redirect that it did not follow as status 0.
  if (status < 400) return 'redirects, which is not followed. Give the address at which it ends.';
  if (status === 401) return hasToken ? 'refused the token.' : 'needs a token.';
  if (status === 404 || status === 405)
    return 'does not take MCP requests at that address. It must speak Streamable HTTP, usually at /mcp.';
  if (status === 400 && inPage && /session|not initialized/i.test(said ?? ''))
    return 'keeps its session from this page. It must list Mcp-Session-Id in Access-Control-Expose-Headers.';
  return `answered with status ${status}${said ? `: ${said}` : '.'}`;
}
