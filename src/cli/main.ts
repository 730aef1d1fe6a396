#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { own } from '../api/internal/base.ts';
import { encodingOption } from './files/encoding.ts';
import { closeServers } from './host/servers.ts';
import { exitStatus, note, UsageError } from './print/terminal.ts';

// A reader such as `head` may close the pipe as soon as it has enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const program = new Command('parlance').description('A language for prompts.').version(version);
const commands: Record<string, () => Promise<Command>> = {
  serve: async () => (await import('./commands/serve.ts')).serveCommand(),
  check: async () => (await import('./commands/check.ts')).checkCommand(),
  compile: async () => (await import('./commands/compile.ts')).compileCommand(),
  run: async () => (await import('./commands/run/run.ts')).runCommand(),
  test: async () => (await import('./commands/test/test.ts')).testCommand(),
  tune: async () => (await import('./commands/tune.ts')).tuneCommand(),
  draft: async () => (await import('./commands/draft.ts')).draftCommand(),
  history: async () => (await import('./commands/history.ts')).historyCommand(),
  models: async () => (await import('./commands/models.ts')).modelsCommand(),
  tools: async () => (await import('./commands/tools.ts')).toolsCommand(),
  mcp: async () => (await import('./commands/mcp.ts')).mcpCommand(),
  lsp: async () => (await import('./commands/lsp.ts')).lspCommand(),
  config: async () => (await import('./commands/config.ts')).configCommand(),
  import: async () => (await import('./commands/import.ts')).importCommand(),
  export: async () => (await import('./commands/export.ts')).exportCommand(),
  generate: async () => (await import('./commands/generate.ts')).generateCommand(),
  extract: async () => (await import('./commands/extract.ts')).extractCommand(),
  format: async () => (await import('./commands/format.ts')).formatCommand(),
};
// Loading is most of a short command's time. Only help, and a name that is none of these, need them all.
const named = own(commands, process.argv[2] ?? '');
for (const load of named ? [named] : Object.values(commands)) program.addCommand(await load());

const readNoText = ['serve', 'history', 'models', 'config'];
for (const command of program.commands) if (!readNoText.includes(command.name())) command.addOption(encodingOption());

/** Commander's own exit status for wrong usage is 1, and ours 2. */
function throwOnExit(command: Command): void {
  command.exitOverride().commands.forEach(throwOnExit);
}
throwOnExit(program);

try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof UsageError) note(`error: ${thrown.message}`);
  else if (!(thrown instanceof CommanderError)) throw thrown;
  process.exitCode = thrown instanceof CommanderError && thrown.exitCode === 0 ? exitStatus.done : exitStatus.usage;
} finally {
  await closeServers();
}
