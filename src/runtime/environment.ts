import type { ProviderId } from '../core/base/settings.ts';
import type { Host } from './host.ts';
import { parseModelName, providers } from './providers/table.ts';

/**
 * Connections from the providers' usual environment variables. An address given for one provider gets only
 * `PARLANCE_API_KEY`, so that a slip on the command line cannot send a provider's key to another host.
 */
export function environmentConnections(
  variables: Readonly<Record<string, string | undefined>>,
  given?: { provider: ProviderId; baseUrl: string },
): Host['connections'] {
  const speech = parseModelName(variables.PARLANCE_SPEECH_MODEL?.trim() ?? '');
  return (provider) => {
    const transcribes = provider === speech?.provider && { speechModel: speech.id ?? '' };
    if (provider === given?.provider)
      return { baseUrl: given.baseUrl, key: variables.PARLANCE_API_KEY, ...transcribes };
    const { keyVariables = [], urlVariable } = providers[provider];
    return {
      baseUrl: urlVariable && variables[urlVariable],
      key: keyVariables.map((name) => variables[name]).find(Boolean),
      ...transcribes,
    };
  };
}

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
