import type { Endpoint } from './target.ts';

/** How each provider is shown a key. */
export function keyHeaders({ provider, key }: Endpoint): Record<string, string> {
  if (provider === 'anthropic') return { 'x-api-key': key, 'anthropic-version': '2023-06-01' };
  if (!key) return {};
  if (provider === 'google') return { 'x-goog-api-key': key };
  return provider === 'azure' ? { 'api-key': key } : { authorization: `Bearer ${key}` };
}
