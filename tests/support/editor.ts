import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type Diagnostic,
  type MessageConnection,
  type TextEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** Speaks to the built `parlance lsp` as an editor with this folder open would. */
export class Editor {
  readonly texts = new Map<string, TextDocument>();
  readonly connection: MessageConnection;
  readonly #exited: Promise<unknown[]>;
  readonly #published = new Map<string, Diagnostic[]>();
  readonly #folder: string;
  #onPublished?: (uri: string, version: number) => void;
  #version = 0;

  constructor(folder: string, env: Record<string, string>) {
    const server = spawn(process.execPath, [resolve('dist/cli.js'), 'lsp', '--stdio'], {
      env,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.#folder = folder;
    this.#exited = once(server, 'exit');
    this.connection = createMessageConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) => {
      this.#published.set(uri, diagnostics);
      this.#onPublished?.(uri, version);
    });
    this.connection.listen();
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Tests read each answer as its own shape.
  start(): Promise<any> {
    return this.connection.sendRequest('initialize', { processId: null, rootUri: this.uri(''), capabilities: {} });
  }

  uri(path: string) {
    return path.startsWith('untitled:') ? path : pathToFileURL(join(this.#folder, path)).href;
  }

  diagnostics(path: string) {
    return this.#published.get(this.uri(path));
  }

  /** Opens or changes a file, and gives its diagnostics. */
  async type(path: string, text: string) {
    const [uri, version, isOpen] = [this.uri(path), ++this.#version, this.texts.has(path)];
    this.texts.set(path, TextDocument.create(uri, 'parl', version, text));
    const published = new Promise(
      (done) => (this.#onPublished = (...seen) => seen.join() === [uri, version].join() && done(0)),
    );
    await (isOpen
      ? this.connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        })
      : this.connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, version, languageId: 'parl', text },
        }));
    await published;
    return this.diagnostics(path);
  }

  /** Asks about the place after the first `before` in an open file. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- As above.
  ask(method: string, path: string, before = '', more = {}): Promise<any> {
    const document = this.texts.get(path);
    const position = document.positionAt(document.getText().indexOf(before) + before.length);
    const params = { textDocument: { uri: this.uri(path) }, position, range: { start: position, end: position } };
    return this.connection.sendRequest(`textDocument/${method}`, { ...params, ...more });
  }

  /** Gives the server's exit status. */
  async close() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [status] = await this.#exited;
    this.connection.dispose();
    return status;
  }
}

export function edited(text: string, edits: TextEdit[]) {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}
