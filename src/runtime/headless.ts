import type { ProviderId } from '../core/base/settings.ts';
import { systemClock } from './clock.ts';
import type { Host, Questions } from './host.ts';
import { parseModelName, providers } from './providers/table.ts';
import type { VectorCache } from './retrieval/vector-cache.ts';
import { functionTools, type FunctionTools } from './tools/functions.ts';
import type { ValueStore } from './tools/tool.ts';

export const defaultMaxCalls = 200;

export interface HeadlessOptions {
  /** Another address for the model's provider. It is sent `apiKey` or `PARLANCE_API_KEY`, and no other key. */
  baseUrl?: string;
  /** The key for the model's provider, in place of its environment variable. */
  apiKey?: string;
  /** Where keys are looked up. The process's environment by default. */
  env?: Readonly<Record<string, string | undefined>>;
  fetch?: typeof fetch;
  /** For the model `paste`: is given the messages, and gives the reply. */
  reply?: Questions['reply'];
  tools?: FunctionTools;
  /** Says whether `fetch`, `search_web` or `retrieve` may reach the network with these arguments. Without it, none may. */
  approve?: Questions['approve'];
  /** Gives, as text, the answer to `ask` or the result of a declared tool that has no function. */
  result?: Questions['result'];
  /** Is given the file that `save` proposes, and says whether it was written. */
  save?: Questions['save'];
  /** Where `store` and `recall` keep values. Without it, they last for the run. */
  store?: ValueStore;
  /** What `retrieve` embeds with, as `provider/id` or `none`. By default `PARLANCE_EMBEDDING_MODEL`, or else the usual one of the model's provider. */
  embeddingModel?: string;
  /** Where embeddings are kept. Without it, they last as long as the process. */
  embeddingCache?: VectorCache;
}

/** The host of the library and the command line. `modelOf` is asked only if an address or a key was given for it. */
export function headlessHost(options: HeadlessOptions, modelOf: () => string | undefined): Host {
  const { baseUrl, apiKey, env = globalThis.process?.env ?? {}, reply, approve, result, save, store } = options;
  const provider = baseUrl || apiKey ? parseModelName(modelOf() ?? '')?.provider : undefined;
  const found = environmentConnections(env, provider && baseUrl ? { provider, baseUrl } : undefined);
  return {
    fetch: options.fetch ?? ((url, init) => fetch(url, init)),
    clock: systemClock,
    connections: (asked) => (asked === provider && apiKey ? { ...found(asked), key: apiKey } : found(asked)),
    ask: { reply, approve, result, save },
    tools: functionTools(options.tools),
    store,
    embeddings: {
      model: async () => options.embeddingModel ?? env.PARLANCE_EMBEDDING_MODEL,
      cache: options.embeddingCache,
    },
    // A caller's own `fetch` may well go through a proxy.
    lookUp: systemLookUp({ proxied: options.fetch !== undefined }),
  };
}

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
