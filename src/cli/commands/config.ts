import { Command } from 'commander';
import { existsSync } from 'node:fs';
import { findTarget, isProblem } from '../../api/internal/runtime.ts';
import { historyFolder } from '../history-files.ts';
import { configPath, examineConfig } from '../host/config.ts';
import { ownFolder } from '../host/folders.ts';
import { commandHost } from '../host/host.ts';
import { cacheHoursOf, defaultsOf } from '../host/settings.ts';
import { exitStatus, note, printTable, UsageError } from '../print/terminal.ts';

export function configCommand(): Command {
  return new Command('config')
    .description('your settings')
    .addCommand(
      new Command('check')
        .description('show the settings in force, and find the mistakes in them; it calls no model')
        .option('--profile <name>', 'with this profile')
        .action(checkConfig),
    );
}

async function checkConfig({ profile }: { profile?: string }): Promise<void> {
  const { config, problems } = await examineConfig();
  const rows = [['File', configPath() + (existsSync(configPath()) ? '' : ' (there is none)')]];
  try {
    if (problems.length) return;
    const defaults = defaultsOf(config, profile);
    const { connections } = await commandHost({ config, allDefaults: [defaults] });
    const target = defaults.settings.model && findTarget(defaults.settings.model, connections);
    if (target && isProblem(target)) problems.push(target.message);
    rows.push(
      ['Profiles', Object.keys(config.profiles ?? {}).join(', ') || 'none'],
      ['Profile', defaults.name ?? 'none'],
      ...Object.entries(defaults.settings).map(([name, value]) => [name, JSON.stringify(value)]),
      ['MCP servers', Object.keys(config.mcpServers ?? {}).join(', ') || 'none'],
      ['Cache', `${ownFolder('CACHE')}, for ${cacheHoursOf(config)} hours`],
      ['History', config.history === false ? 'off' : historyFolder()],
    );
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown;
    problems.push(thrown.message);
  } finally {
    printTable(rows);
    for (const problem of problems) note(`error: ${problem}`);
    if (problems.length) process.exitCode = exitStatus.failed;
    else note('No problems.');
  }
}
