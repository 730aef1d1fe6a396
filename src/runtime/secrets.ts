import { providerIds } from '../core/base/settings.ts';
import { keyMask } from '../core/records/summary.ts';
import type { Host } from './host.ts';

/**
 * Whether a text could hold this only by holding the key. Local servers are given stand-ins such as `anything`,
 * `not-needed` or `sk-1234`, and hiding those would damage honest text. A key that was issued is long, or a jumble.
 */
export function isSecret(key: string): boolean {
  const isJumble = (/\d/.test(key) && /[a-z]/i.test(key)) || /[a-z][A-Z]/.test(key);
  return key.length >= 20 || (key.length >= 8 && isJumble);
}

/** Longest first, since one key may hold another. */
export function secretsOf(connections: Host['connections']): string[] {
  return providerIds
    .map((provider) => connections(provider).key?.trim() ?? '')
    .filter(isSecret)
    .sort((a, b) => b.length - a.length);
}

/** An error is no value, so nothing is lost by hiding the keys that are mere words too, where they stand as words. */
export function redactError(message: string, keys: readonly string[]): string {
  const words = keys.filter((key) => key && !isSecret(key)).map((key) => key.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const text = redact(message, keys.filter(isSecret));
  return words.length ? text.replace(new RegExp(`(?<![\\w-])(?:${words.join('|')})(?![\\w-])`, 'g'), keyMask) : text;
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
  #held = '';

  constructor(private readonly secrets: readonly string[]) {}

  push(piece: string): string {
    const text = redact(this.#held + piece, this.secrets);
    let cut = Math.max(0, text.length - (this.secrets[0]?.length ?? 0));
    while (cut < text.length && !this.secrets.some((key) => key.startsWith(text.slice(cut)))) cut++;
    this.#held = text.slice(cut);
    return text.slice(0, cut);
  }

  flush(): string {
    const rest = this.#held;
    this.#held = '';
    return rest;
  }
}
