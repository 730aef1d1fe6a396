import { providerIds } from '../core/base/settings.ts';
import type { Host } from './host.ts';

export const keyMask = '[key hidden]';

/** Local servers are given words such as `ollama` for a key. Hiding those would damage honest text. */
export const shortestSecret = 7;

/** Longest first, since one key may hold another. */
export function secretsOf(connections: Host['connections']): string[] {
  return providerIds
    .map((provider) => connections(provider).key?.trim() ?? '')
    .filter((key) => key.length >= shortestSecret)
    .sort((a, b) => b.length - a.length);
}

/** Plain data with the keys taken out of all its strings. */
export function redact<T>(value: T, secrets: readonly string[]): T {
  if (secrets.length === 0) return value;
  if (typeof value === 'string')
    return secrets.reduce<string>((text, key) => text.replaceAll(key, keyMask), value) as T;
  if (Array.isArray(value)) return value.map((item) => redact(item, secrets)) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, redact(item, secrets)])) as T;
}

/** Redacts text that comes in pieces, holding back an ending for as long as it could be the start of a key. */
export class StreamRedactor {
  readonly #secrets: readonly string[];
  #held = '';

  constructor(secrets: readonly string[]) {
    this.#secrets = secrets;
  }

  push(piece: string): string {
    const text = redact(this.#held + piece, this.#secrets);
    let cut = Math.max(0, text.length - (this.#secrets[0]?.length ?? 0));
    while (cut < text.length && !this.#secrets.some((key) => key.startsWith(text.slice(cut)))) cut++;
    this.#held = text.slice(cut);
    return text.slice(0, cut);
  }

  flush(): string {
    const rest = this.#held;
    this.#held = '';
    return rest;
  }
}
