import {
  CodeActionKind,
  createConnection,
  DiagnosticSeverity,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type Diagnostic,
  type Position,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../../package.json';
import { colours, tokenTypes } from './colours.ts';
import { diagnose } from './diagnostics.ts';
import { complete, definition, format, hover, rename } from './language.ts';
import { fileOf, Projects, type Subject } from './projects.ts';

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['@', '.', '"', '{', '/'] },
  hoverProvider: true,
  definitionProvider: true,
  renameProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  semanticTokensProvider: { full: true, legend: { tokenTypes, tokenModifiers: [] } },
};

const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);
const projects = new Projects(documents);

/** A lexicon may be open too, for its unsaved text. It is no source. */
function sourceAt(uri: string): TextDocument | undefined {
  return /\.(md|json|csv|txt)$/i.test(uri) ? undefined : documents.get(uri);
}

function about<Params extends { textDocument: { uri: string }; position?: Position }, Result>(
  work: (subject: Subject, offset: number, params: Params) => Result,
): (params: Params) => Result | null {
  return (params) => {
    const document = sourceAt(params.textDocument.uri);
    if (!document) return null;
    const subject = projects.subjectOf(document);
    return work(subject, params.position ? subject.lines.offsetAt(params.position) : 0, params);
  };
}

/** The documents that wait to be checked, the next first. */
let due: string[] = [];
let isChecking = false;

/** Any file may be included by any other, so all that are open are checked again. */
async function checkAll(first?: string): Promise<void> {
  due = [...new Set([...(first ? [first] : []), ...due, ...documents.keys()])];
  if (isChecking) return;
  isChecking = true;
  // Each pause lets the keys that were typed meanwhile come first.
  while (await new Promise((next) => setImmediate(() => next(due.length > 0)))) await publish(due.shift()!);
  isChecking = false;
}

async function publish(uri: string): Promise<void> {
  const document = sourceAt(uri);
  if (!document) return;
  const { version } = document;
  let diagnostics: Diagnostic[];
  try {
    diagnostics = (await diagnose(projects.subjectOf(document))).map(({ diagnostic }) => diagnostic);
  } catch (error) {
    const start = { line: 0, character: 0 };
    const message = `This file could not be checked. ${(error as Error).message}`;
    diagnostics = [{ source: 'parlance', severity: DiagnosticSeverity.Error, range: { start, end: start }, message }];
  }
  if (documents.get(uri)?.version === version) await connection.sendDiagnostics({ uri, version, diagnostics });
}

function diskChanged(): void {
  projects.relist();
  void checkAll();
}

/** Serves one editor on standard input and output. The process ends when that says so, or goes. */
export function serve(): void {
  let canWatch = false;
  connection.onInitialize(({ workspaceFolders, rootUri, capabilities: { workspace } }) => {
    projects.folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']).flatMap((uri) => fileOf(uri) ?? []);
    canWatch = !!workspace?.didChangeWatchedFiles?.dynamicRegistration;
    return { capabilities, serverInfo: { name: 'parlance', version } };
  });
  connection.onInitialized(() => {
    // Without it, a change on disk shows at the next key.
    if (canWatch)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(() => {});
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => !/\/(\.git|node_modules)\//.test(uri))) diskChanged();
  });
  documents.onDidOpen(() => projects.relist());
  documents.onDidChangeContent(({ document }) => void checkAll(document.uri));
  documents.onDidSave(diskChanged);
  documents.onDidClose(({ document: { uri } }) => {
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    diskChanged();
  });

  connection.onCompletion(about(complete));
  connection.onHover(about(hover));
  connection.onDefinition(about(definition));
  connection.onDocumentFormatting(about(format));
  connection.onRenameRequest(
    about((subject, offset, { newName }) => (projects.relist(), rename(subject, offset, newName))),
  );
  connection.onCodeAction(
    about(async (subject, _, { range: { start, end } }) =>
      (await diagnose(subject)).flatMap(({ diagnostic: { range }, fixes }) =>
        range.start.line <= end.line && start.line <= range.end.line ? fixes : [],
      ),
    ),
  );
  connection.languages.semanticTokens.on((params) => about(colours)(params) ?? { data: [] });

  documents.listen(connection);
  connection.listen();
}
