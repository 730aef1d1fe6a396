import { createHash, randomUUID } from 'node:crypto';
import type { ModelServer, Received } from './model-server.ts';

/** Has a loopback server follow OpenRouter's guide to OAuth with PKCE. Its page has the person allow or deny. */
export function playOpenRouter(server: ModelServer, key: string) {
  const challenges = new Map<string, string>();
  const usual = server.reply;

  function ask({ searchParams }: URL) {
    const [allowed, denied] = [0, 1].map(() => new URL(searchParams.get('callback_url')));
    const code = randomUUID();
    if (searchParams.get('code_challenge_method') === 'S256') challenges.set(code, searchParams.get('code_challenge'));
    allowed.searchParams.set('code', code);
    const body = `<link rel="icon" href="data:,"><a href="${allowed}">Authorize</a> <a href="${denied}">Deny</a>`;
    return { status: 200, body, headers: { 'content-type': 'text/html' } };
  }

  function exchange({ body: { code, code_verifier: verifier, code_challenge_method: method } }: Received) {
    const fits =
      method === 'S256' && challenges.get(code) === createHash('sha256').update(verifier).digest('base64url');
    challenges.delete(code);
    return fits
      ? { status: 200, body: { key } }
      : { status: 403, body: { error: { message: 'Invalid code or code_verifier' } } };
  }

  const priced = (id: string, price: string) => ({ id, pricing: { prompt: price, completion: price } });
  server.reply = (asked, request) => {
    const url = new URL(request.url, server.origin);
    if (url.pathname === '/auth') return ask(url);
    if (url.pathname === '/api/v1/auth/keys') return exchange(request);
    if (url.pathname !== '/api/v1/models') return usual(asked, request);
    return {
      status: 200,
      body: { data: [priced('a/paid', '0.000002'), priced('openrouter/free', '0'), priced('a/b:free', '0')] },
    };
  };
}
