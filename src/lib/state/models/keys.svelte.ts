import { storage } from '$lib/storage/load.ts';
import { writeLocal } from '$lib/storage/local.ts';
import { once } from '../../../core/base/once.ts';
import type { Secret } from '../../../core/records/settings.ts';
import { notices } from '../notices.svelte.ts';

/** Hosts on which one origin serves the pages of many projects, or of many people. */
const sharedHosts =
  /(^|\.)(github\.io|gitlab\.io|codeberg\.page|githack\.com|ipfs\.io|storage\.googleapis\.com|s3\.amazonaws\.com)\.?$/;

/** Why no key may be stored here, if none may. */
export function storageRisk(): string | undefined {
  if (window.top !== window) return 'This page is inside a frame';
  return sharedHosts.test(location.hostname) ? `Other pages share ${location.hostname}` : undefined;
}

type Entry = Secret & { remembered?: boolean };

/** The person's keys. Each lasts for the tab unless it is to be remembered, and is given out only for its own origin. */
class Keyring {
  #entries = $state.raw<Entry[]>([]);

  readonly load = once(async (): Promise<void> => {
    if (storageRisk()) return;
    const { tabSecrets, listSecrets } = await storage();
    this.#entries = tabSecrets();
    const stored = (await listSecrets()).filter(({ connectionId }) => !this.#find(connectionId));
    this.#entries = [...this.#entries, ...stored.map((secret) => ({ ...secret, remembered: true }))];
  });

  all(): string[] {
    return this.#entries.map(({ key }) => key);
  }

  keyFor(connectionId: string, origin: string | undefined): string | undefined {
    const entry = this.#find(connectionId);
    return entry?.origin === origin ? entry?.key : undefined;
  }

  isRemembered(connectionId: string): boolean {
    return this.#find(connectionId)?.remembered ?? false;
  }

  set(secret: Secret, remember: boolean): void {
    this.#replace(secret.connectionId, secret.key ? { ...secret, remembered: remember && !storageRisk() } : undefined);
  }

  forget(connectionId: string): void {
    if (this.#find(connectionId)) this.#replace(connectionId, undefined);
  }

  #find(connectionId: string): Entry | undefined {
    return this.#entries.find((entry) => entry.connectionId === connectionId);
  }

  #replace(connectionId: string, entry: Entry | undefined): void {
    const wasRemembered = this.isRemembered(connectionId);
    this.#entries = [
      ...this.#entries.filter((other) => other.connectionId !== connectionId),
      ...(entry ? [entry] : []),
    ];
    if (storageRisk()) return;
    writeLocal(
      'sessionStorage',
      'keys',
      this.#entries.filter(({ remembered }) => !remembered),
    );
    if (!entry?.remembered && !wasRemembered) return;
    storage()
      .then(({ writeSecret, deleteSecret }) =>
        entry?.remembered
          ? writeSecret({ connectionId, origin: entry.origin, key: entry.key })
          : deleteSecret(connectionId),
      )
      .catch((error) => notices.fail('The change to your remembered keys was not saved.', error));
  }
}

/** Holds the providers' keys and the tokens of MCP servers. */
export const keyring = new Keyring();
