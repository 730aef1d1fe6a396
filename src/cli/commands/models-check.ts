import { Command } from 'commander';
import { providerIds } from '../../api/internal/base.ts';
import { checkModel, environmentConnections, printCheck, providers } from '../../api/internal/runtime.ts';
import { readConfig } from '../host/config.ts';
import { commandHost, interruption } from '../host/host.ts';
import { checkedModel, defaultsOf } from '../host/settings.ts';
import { offerLiveModels } from '../print/live-models.ts';
import { exitStatus, print, printJson, UsageError } from '../print/terminal.ts';

interface Flags {
  model?: string;
  baseUrl?: string;
  profile?: string;
  json?: boolean;
}

export function modelsCheckCommand(): Command {
  return new Command('check')
    .description('try text, a schema and a tool on a model, for a few tokens, and print a report with no key in it')
    .argument('[models...]', 'as provider/id (default: your usual model, or else each provider that has a key)')
    .option('-m, --model <provider/id>', 'the same')
    .configureHelp({ showGlobalOptions: true })
    .action((named: string[], _, command: Command) => check(named, command.optsWithGlobals()));
}

function usualModels(usual: string | undefined, baseUrl: string | undefined): string[] {
  if (usual) return [usual];
  const connections = environmentConnections(process.env);
  const keyed = providerIds.filter(
    (id) => providers[id].defaultModel && providers[id].kind === 'hosted' && connections(id).key,
  );
  if (baseUrl || keyed.length === 0) throw new UsageError('Name a model to check, as in `parlance models check groq`.');
  return keyed;
}

async function check(named: string[], { model, baseUrl, profile, json }: Flags): Promise<void> {
  const config = await readConfig();
  const defaults = defaultsOf(config, profile);
  const given = [named, model ?? []].flat().map(checkedModel);
  const models = given.length ? given : usualModels(defaults.settings.model, baseUrl);
  const host = await commandHost({ config, allDefaults: [defaults], baseUrl, models });
  const signal = interruption();
  const reports = [];
  for (const each of models) {
    const report = await checkModel(each, host, signal);
    if (!json) print(`${reports.length ? '\n' : ''}${printCheck(report)}`);
    await offerLiveModels(report.model, report.steps[0]!.error, host);
    reports.push(report);
  }
  if (json) printJson(reports);
  if (reports.some(({ ok }) => !ok)) process.exitCode = exitStatus.failed;
}
