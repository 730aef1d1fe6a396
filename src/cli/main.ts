#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { checkCommand } from './commands/check.ts';
import { compileCommand } from './commands/compile.ts';
import { configCommand } from './commands/config.ts';
import { draftCommand } from './commands/draft.ts';
import { exportCommand } from './commands/export.ts';
import { extractCommand } from './commands/extract.ts';
import { formatCommand } from './commands/format.ts';
import { generateCommand } from './commands/generate.ts';
import { historyCommand } from './commands/history.ts';
import { importCommand } from './commands/import.ts';
import { lspCommand } from './commands/lsp.ts';
import { mcpCommand } from './commands/mcp.ts';
import { modelsCommand } from './commands/models.ts';
import { runCommand } from './commands/run/run.ts';
import { serveCommand } from './commands/serve.ts';
import { testCommand } from './commands/test/test.ts';
import { toolsCommand } from './commands/tools.ts';
import { tuneCommand } from './commands/tune.ts';
import { encodingOption } from './files/encoding.ts';
import { closeServers } from './host/servers.ts';
import { exitStatus, note, UsageError } from './print/terminal.ts';

// A reader such as `head` may close the pipe as soon as it has enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const program = new Command('parlance').description('A language for prompts.').version(version);
const commands = [
  serveCommand,
  checkCommand,
  compileCommand,
  runCommand,
  testCommand,
  tuneCommand,
  draftCommand,
  historyCommand,
  modelsCommand,
  toolsCommand,
  mcpCommand,
  lspCommand,
  configCommand,
  importCommand,
  exportCommand,
  generateCommand,
  extractCommand,
  formatCommand,
];
for (const command of commands) program.addCommand(command());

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
