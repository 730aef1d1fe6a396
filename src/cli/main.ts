#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { checkCommand } from './check.ts';
import { compileCommand } from './compile.ts';
import { configCommand } from './config-check.ts';
import { draftCommand } from './draft.ts';
import { encodingOption } from './encoding.ts';
import { exportCommand } from './export.ts';
import { extractCommand } from './extract.ts';
import { formatCommand } from './format.ts';
import { historyCommand } from './history.ts';
import { importCommand } from './import.ts';
import { mcpCommand } from './mcp.ts';
import { modelsCommand } from './models.ts';
import { runCommand } from './run.ts';
import { serveCommand } from './serve.ts';
import { closeServers } from './servers.ts';
import { exitStatus, note, UsageError } from './terminal.ts';
import { testCommand } from './test.ts';
import { toolsCommand } from './tools.ts';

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
  draftCommand,
  historyCommand,
  modelsCommand,
  toolsCommand,
  mcpCommand,
  configCommand,
  importCommand,
  exportCommand,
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
