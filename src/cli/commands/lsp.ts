import { Command, Option } from 'commander';
import { note } from '../print/terminal.ts';

export function lspCommand(): Command {
  return (
    new Command('lsp')
      .description('be a language server on standard input and output; it calls no model')
      // Editors' clients add these by themselves.
      .addOption(new Option('--stdio').hideHelp())
      .addOption(new Option('--clientProcessId <id>').hideHelp())
      .action(async () => {
        if (process.stdin.isTTY) note('This waits for an editor. The manual, under "Editors", says how to set one up.');
        (await import('../lsp/server.ts')).serve();
      })
  );
}
