import type { ProviderId } from '../../core/base/settings.ts';
import { providers } from './table.ts';

/** Reads an address as people paste it, or gives undefined if no request may be sent to it. */
export function readAddress(provider: ProviderId, text: string): string | undefined {
  if (!URL.canParse(text.trim())) return undefined;
  const url = new URL(text.trim());
  // A password or a query would be a second place for a secret, which nothing would know to hide.
  if (!/^https?:$/.test(url.protocol) || url.username || url.password || url.search) return undefined;
  const path = url.pathname.replace(/\/chat\/completions\/?$/, '').replace(/\/$/, '');
  const usual = providers[provider].baseUrl ?? providers[provider].sampleUrl;
  return url.origin + (path === '' && usual && provider !== 'custom' ? new URL(usual).pathname : path);
}

export function isLoopback(address: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(address).hostname);
}
