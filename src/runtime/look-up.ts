import type { Host } from './host.ts';

/**
 * The system's resolver, where the platform has one. A proxy resolves names itself, and may know those that we cannot,
 * so behind one a name that is not found leads to no address.
 */
export function systemLookUp({ proxied }: { proxied: boolean }): Host['lookUp'] {
  // Not imported, so that the library can still be bundled for a browser.
  const dns = globalThis.process?.getBuiltinModule?.('node:dns');
  if (!dns) return undefined;
  return (hostname) =>
    dns.promises.lookup(hostname, { all: true }).then(
      (found) => found.map(({ address }) => address),
      (error) => (proxied ? [] : Promise.reject(error)),
    );
}
