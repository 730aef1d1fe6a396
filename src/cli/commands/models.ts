import { Argument, Command } from 'commander';
import { providerIds, type ProviderId } from '../../api/internal/base.ts';
import { compact, dollars } from '../../api/internal/language.ts';
import {
  findEndpoint,
  fullModelName,
  isProblem,
  listModels,
  loadCatalogue,
  providers,
  type Host,
} from '../../api/internal/runtime.ts';
import { readConfig } from '../host/config.ts';
import { commandHost } from '../host/host.ts';
import { defaultsOf } from '../host/settings.ts';
import { exitStatus, note, printJson, printTable } from '../print/terminal.ts';
import { modelsCheckCommand } from './models-check.ts';

interface Flags {
  live?: boolean;
  baseUrl?: string;
  profile?: string;
  json?: boolean;
}

export function modelsCommand(): Command {
  return new Command('models')
    .description("list the providers and whether each is set up, or one provider's models with their prices")
    .addArgument(new Argument('[provider]').choices(providerIds.filter((id) => providers[id].protocol)))
    .option('--live', 'ask the provider, in place of the list that came with this release')
    .option('--base-url <url>', 'another address for the provider; it is sent only PARLANCE_API_KEY')
    .option('--profile <name>', 'the profile to take an address from')
    .option('--json', 'print the list as JSON')
    .addCommand(modelsCheckCommand())
    .action(list);
}

async function list(named: ProviderId | undefined, flags: Flags): Promise<void> {
  const { baseUrl, profile } = flags;
  const provider = named ?? (baseUrl ? 'custom' : undefined);
  const config = await readConfig();
  const host = await commandHost({ config, allDefaults: [defaultsOf(config, profile)], baseUrl, models: [provider] });
  return provider ? printModels(provider, flags, host) : printProviders(flags, host);
}

function printProviders({ json }: Flags, { connections }: Host): void {
  const rows = providerIds
    .filter((provider) => providers[provider].kind !== 'device')
    .map((provider) => {
      const { kind, keyVariables, urlVariable } = providers[provider];
      const endpoint = kind !== 'none' && findEndpoint(provider, connections);
      const lack = endpoint && isProblem(endpoint) ? endpoint.code : undefined;
      const needs = lack && (lack.endsWith('key') ? keyVariables?.[0] : urlVariable);
      return { provider, model: fullModelName(provider, connections), ready: !lack, needs };
    });
  if (json) printJson(rows);
  else
    printTable(
      rows.map(({ provider, model, needs }) => [
        provider,
        needs ? `needs ${needs}` : 'set up',
        model.includes('/') ? model : '',
      ]),
    );
}

async function printModels(provider: ProviderId, { live, baseUrl, json }: Flags, host: Host): Promise<void> {
  const { knownModels, withFacts } = await loadCatalogue();
  const found =
    live || baseUrl || providers[provider].kind !== 'hosted'
      ? await listModels(provider, host)
      : knownModels(provider, host.clock.now());
  if (isProblem(found)) {
    note(`error: ${found.message}`);
    process.exitCode = exitStatus.failed;
    return;
  }
  const models = found.map((model) => ({ ...withFacts(provider, model), id: `${provider}/${model.id}` }));
  if (json) return printJson(models);
  printTable(
    models.map(({ id, context, inputPrice, outputPrice }) => [
      id,
      context ? `${compact(context)} tokens` : '',
      inputPrice === undefined || outputPrice === undefined
        ? ''
        : `${dollars(inputPrice)} in, ${dollars(outputPrice)} out, per million`,
    ]),
  );
}
