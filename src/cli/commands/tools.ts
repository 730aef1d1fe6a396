import { Command } from 'commander';
import { builtinTools, type ToolSpec } from '../../api/internal/language.ts';
import { argumentsOf, signatureOf } from '../../api/internal/runtime.ts';
import { workspaceOption } from '../files/disk-workspace.ts';
import { openPrompt, type PromptFlags } from '../files/open-prompt.ts';
import { startServers } from '../host/servers.ts';
import { exitStatus, note, printJson, printReport } from '../print/terminal.ts';

const headings = new Map([
  ['builtin', 'Built in'],
  ['declared', 'Declared in the prompt'],
]);

export function toolsCommand(): Command {
  return new Command('tools')
    .description('list the built-in tools and those of your MCP servers')
    .argument('[file]', 'a prompt, whose declared tools are listed too')
    .addOption(workspaceOption())
    .option('--json', 'print them as JSON, with their schemas')
    .action(listTools);
}

async function listTools(file: string | undefined, flags: PromptFlags & { json?: boolean }): Promise<void> {
  const used = file === undefined ? [] : (await openPrompt(file, flags)).compiled.tools;
  const { tools, failures } = await startServers();
  const specs = [
    ...builtinTools,
    ...used.filter(({ origin }) => origin === 'declared'),
    ...tools.map(({ spec }) => spec),
  ];
  if (flags.json) printJson(specs);
  else
    printReport([...new Set(specs.map(({ origin }) => origin))].map((origin) => groupOf(origin, specs)).join('\n\n'));
  for (const failure of failures) note(`error: ${failure}`);
  if (failures.length) process.exitCode = exitStatus.failed;
}

function groupOf(origin: string, specs: readonly ToolSpec[]): string {
  const lines = specs
    .filter((spec) => spec.origin === origin)
    .flatMap((spec) => {
      const help = argumentsOf(spec).flatMap(({ name, description }) => (description ? `${name}: ${description}` : []));
      const about = [spec.description, ...help].flatMap((text) => text.split('\n')).filter((line) => line.trim());
      return [`  ${signatureOf(spec)}`, ...about.map((line) => `      ${line}`)];
    });
  return [headings.get(origin) ?? `Server ${origin}`, ...lines].join('\n');
}
