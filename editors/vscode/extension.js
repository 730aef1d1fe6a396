// Starts `parlance lsp`, which does all the work.

const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { window, workspace } = require('vscode');
const { LanguageClient, TransportKind } = require('vscode-languageclient/node');

let client;

/** The project's own comes first, so that the editor finds the mistakes that its CI does. */
function server() {
  const own = (workspace.workspaceFolders ?? []).map(({ uri }) =>
    join(uri.fsPath, 'node_modules/parlance/dist/cli.js'),
  );
  const module = workspace.getConfiguration('parlance').get('path') || own.find(existsSync);
  return module ? { module, args: ['lsp'], transport: TransportKind.stdio } : { command: 'parlance', args: ['lsp'] };
}

exports.activate = async () => {
  const documentSelector = [{ language: 'parl' }, { language: 'pltg' }].flatMap((filter) =>
    ['file', 'untitled'].map((scheme) => ({ ...filter, scheme })),
  );
  client = new LanguageClient('parlance', 'Parlance', server(), { documentSelector });
  await client
    .start()
    .catch(() => window.showErrorMessage('Parlance did not start. Install it in this project, or set parlance.path.'));
};

exports.deactivate = () => client?.stop();
