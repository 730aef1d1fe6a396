import type { Host } from '../host.ts';
import type { Endpoint } from './target.ts';

/**
 * The only way that a request leaves. The page's CSP has to admit any host, so this is what keeps a key to the origin
 * that the person gave it for.
 */
export function guardedFetch({ baseUrl, protocol }: Endpoint, host: Host): typeof fetch {
  const approved = new URL(baseUrl).origin;
  // Called as a method of `host`, a browser's own `fetch` would throw.
  const send = host.fetch;
  return async (input, init) => {
    const url = new URL(input instanceof Request ? input.url : input);
    if (url.origin !== approved) throw new Error('A request to an origin that was not approved was held back.');
    const headers = new Headers(init?.headers);
    // Firefox and Safari would send the SDK's value, which fails some servers' preflight.
    headers.delete('user-agent');
    if (protocol === 'anthropic' && host.page) headers.set('anthropic-dangerous-direct-browser-access', 'true');
    return send(url.href, { ...init, headers, redirect: 'manual', credentials: 'omit', referrerPolicy: 'no-referrer' });
  };
}

/** How each provider is shown a key. */
export function keyHeaders({ provider, key }: Endpoint): Record<string, string> {
  if (provider === 'anthropic') return { 'x-api-key': key, 'anthropic-version': '2023-06-01' };
  if (!key) return {};
  if (provider === 'google') return { 'x-goog-api-key': key };
  return provider === 'azure' ? { 'api-key': key } : { authorization: `Bearer ${key}` };
}
