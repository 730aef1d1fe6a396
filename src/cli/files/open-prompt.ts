import {
  filesOf,
  folderOf,
  fromBase64,
  overlaid,
  textOfFile,
  type Diagnostic,
  type Files,
  type JsonObject,
} from '../../api/internal/base.ts';
import { declaredAmong, type Compiled, type Program, type Workspace } from '../../api/internal/language.ts';
import type { Origin } from '../../api/internal/records.ts';
import { importIfForeign } from '../commands/import.ts';
import { checkWithServers, type Served } from '../host/servers.ts';
import { formatDiagnostic, namedFromHere } from '../print/diagnostics.ts';
import { UsageError } from '../print/terminal.ts';
import { givenDocument, readInputs, readJsonInputs } from './inputs.ts';
import { locate, type Location } from './disk-workspace.ts';
import { readText } from './read.ts';

export interface PromptFlags {
  input?: string[];
  inputs?: string;
  workspace?: string;
  library?: boolean;
}

export interface OpenPrompt {
  source: string;
  program: Program;
  location: Location;
  /** With the files that the flags bring. */
  workspace: Workspace;
  served: Served;
  /** What it was converted to, if it is of another format. */
  imported?: { source: string; files: Files };
  inputs: JsonObject;
  /** Its diagnostics name their files from the current folder. */
  compiled: Compiled;
  /** Those diagnostics, in the same order, as they are printed. */
  printed: string[];
}

/**
 * Opens a prompt in its workspace, and compiles it with the `--input` flags. `read` is what need not be read again,
 * and `earlier` a run whose inputs count where no flag gives another.
 */
export async function openPrompt(
  file: string,
  { input: pairs = [], inputs: json, workspace: folder, library }: PromptFlags,
  read: { source?: string; piped?: string; earlier?: Origin; imported?: OpenPrompt['imported'] } = {},
): Promise<OpenPrompt> {
  if ([file === '-', json === '-', ...pairs.map((pair) => /^[^=]*=@-$/.test(pair))].filter(Boolean).length > 1) {
    throw new UsageError('Standard input can be read only once.');
  }
  const text = read.source ?? (await readText(file));
  const location = locate(file, folder, { library });
  const { path } = location;
  const imported = read.source === undefined ? importIfForeign(file, text, location) : read.imported;
  const source = read.source ?? imported?.source ?? text;
  const files = imported?.files ?? location.workspace.files;
  const { program, served, ...checked } = await checkWithServers(location.workspace.with({ files }), path, source);
  const { inputs: given, documents } = await readInputs(pairs, program, read.piped);
  const inputs = {
    ...declaredAmong(read.earlier?.inputs ?? {}, program.inputs),
    ...(json !== undefined && (await readJsonInputs(json, program))),
    ...given,
  };
  for (const source of read.earlier?.sources ?? []) {
    const name = source.path.slice(folderOf(path).length);
    if (name.startsWith(givenDocument) && !documents.has(name))
      documents.set(name, 'text' in source ? source.text : fromBase64(source.base64));
  }
  const brought = filesOf(new Map([...documents].map(([name, content]) => [folderOf(path) + name, content])));
  const workspace = checked.workspace.with({ files: overlaid(files, brought) });
  const compiled = await workspace.settle(() => workspace.compile(program, inputs));

  const shown = (diagnostic: Diagnostic): Diagnostic => namedFromHere(diagnostic, location, file);
  const printed = compiled.diagnostics.map((diagnostic) =>
    formatDiagnostic(shown(diagnostic), textOfFile(program, diagnostic.file)),
  );
  return {
    source,
    program,
    workspace,
    location,
    served,
    imported,
    inputs,
    compiled: { ...compiled, diagnostics: compiled.diagnostics.map(shown) },
    printed,
  };
}
