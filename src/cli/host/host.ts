import { existsSync, readFileSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import type { Machine } from '../../api/internal/authoring.ts';
import type { ProviderId } from '../../api/internal/base.ts';
import {
  environmentConnections,
  parseModelName,
  providers,
  systemClock,
  systemLookUp,
  type Host,
} from '../../api/internal/runtime.ts';
import { UsageError } from '../print/terminal.ts';
import { fileCache } from './cache.ts';
import type { Config } from './config.ts';
import { hasProxy, proxiedFetch } from './proxy.ts';
import { cacheHoursOf, type Defaults } from './settings.ts';
import { fileVectors } from './vector-cache.ts';

export interface HostOptions extends Partial<Pick<Host, 'ask' | 'tools' | 'store'>> {
  config: Config;
  allDefaults: readonly Defaults[];
  /** `--base-url`, which is for the providers of these models. */
  baseUrl?: string;
  models?: readonly (string | undefined)[];
}

/** The effects of the command line. */
export async function commandHost(options: HostOptions): Promise<Host> {
  const { config, allDefaults, baseUrl, models = [], ask = {}, tools, store } = options;
  const addresses = new Map<ProviderId, string>();
  for (const server of allDefaults.flatMap(({ server }) => server ?? [])) {
    const { provider } = parseModelName(server.model)!;
    if ((addresses.get(provider) ?? server.baseUrl) !== server.baseUrl)
      throw new UsageError(`Two of the profiles give \`${provider}\` different addresses. Run them one at a time.`);
    if (!process.env[providers[provider].urlVariable ?? '']) addresses.set(provider, server.baseUrl);
  }
  if (baseUrl)
    for (const name of models.flatMap((model) => parseModelName(model ?? '') ?? []))
      addresses.set(name.provider, baseUrl);

  return {
    fetch: await proxiedFetch(),
    clock: systemClock,
    connections(provider) {
      const address = addresses.get(provider);
      return environmentConnections(process.env, address ? { provider, baseUrl: address } : undefined)(provider);
    },
    ask,
    tools,
    store,
    lookUp: systemLookUp({ proxied: hasProxy() }),
    cache: fileCache(cacheHoursOf(config)),
    embeddings: {
      model: async () => process.env.PARLANCE_EMBEDDING_MODEL || config.embeddingModel,
      cache: fileVectors(),
    },
  };
}

/** Is aborted by the first Ctrl+C, or request to end, so that the run is recorded. A second one ends the process. */
export function interruption(): AbortSignal {
  const stop = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, () => stop.abort());
  return stop.signal;
}

const release = '/etc/os-release';

export function thisMachine(): Machine {
  const { platform, env } = process;
  const shell = env.SHELL && basename(env.SHELL, '.exe');
  if (platform === 'win32') {
    // Every Windows process has two folders of modules. PowerShell adds the person's own.
    const isPowerShell = (env.PSModulePath ?? '').split(delimiter).length > 2;
    return { os: 'Windows', shell: shell || (isPowerShell ? 'PowerShell' : 'cmd.exe') };
  }
  const name = existsSync(release) && /^PRETTY_NAME="?([^"\n]+)/m.exec(readFileSync(release, 'utf8'))?.[1];
  return { os: name || (platform === 'darwin' ? 'macOS' : platform), shell: shell || 'sh' };
}
