import { Command, Option } from 'commander';
import {
  filesAround,
  foreignOf,
  importers,
  importForeign,
  noteText,
  recogniseUnasked,
  worksAsParlance,
  type Foreign,
  type Imported,
} from '../../api/internal/authoring.ts';
import { filesOf, listNames, overlaid, resolvePath, type Files } from '../../api/internal/base.ts';
import { locate, workspaceOption, type Location } from '../files/disk-workspace.ts';
import { nameOf, readText } from '../files/read.ts';
import { writeFiles } from '../files/write-files.ts';
import { exitStatus, note, print, printJson } from '../print/terminal.ts';

interface Flags {
  from?: string;
  workspace?: string;
  outputDir?: string;
  overwrite?: boolean;
  json?: boolean;
}

export function importCommand(): Command {
  return new Command('import')
    .description('print a file of another format as Parlance source')
    .argument('<file>', 'a file of any format that can be imported, or - for standard input')
    .addOption(
      new Option('--from <format>', 'its format, if that cannot be told from its content').choices(
        importers.map(({ format }) => format),
      ),
    )
    .addOption(workspaceOption())
    .option('--output-dir <folder>', 'write the other files that the source needs there')
    .option('--overwrite', 'replace files that exist')
    .option('--json', 'print all of the result as JSON')
    .action(importFile);
}

function foreignIn({ path, workspace: { files } }: Location, text: string): Foreign {
  return foreignOf(text, path, filesAround(path, files));
}

function printNotes(file: string, { notes }: Imported): void {
  for (const { line, message } of notes) note(`${nameOf(file)}${line ? `:${line}` : ''}: note: ${message}`);
}

async function importFile(file: string, flags: Flags): Promise<void> {
  const foreign = foreignIn(locate(file, flags.workspace), await readText(file));
  const importer = importers.find(({ format }) => format === flags.from);
  const imported = importForeign(foreign, importer);
  const { format, source, files, notes, label } = imported;
  if (flags.json) printJson({ format, source, files, notes: notes.map(noteText) });
  else {
    print(source.replace(/\n$/, ''));
    printNotes(file, imported);
    if (!label && !notes.length)
      note(`${nameOf(file)} is ${format === 'text' ? 'plain text' : 'Parlance already'}, so it is left as it is.`);
  }
  const others = Object.entries(files).map(([path, content]) => ({ path, content }));
  const lacking = others.filter(({ path, content }) => foreign.files.read(path) !== content);
  if (flags.outputDir === undefined) {
    if (lacking.length && !flags.json)
      note(`--output-dir writes the files that go with it: ${listNames(lacking.map(({ path }) => path))}.`);
  } else if (others.length && !(await writeFiles(others, flags.outputDir, flags.overwrite))) {
    process.exitCode = exitStatus.failed;
  }
}

/** A file of another format as Parlance, with the files that it needs. Its notes are printed. Any other gives nothing. */
export function importIfForeign(
  file: string,
  text: string,
  location: Location,
): { source: string; files: Files } | undefined {
  const foreign = foreignIn(location, text);
  const importer = recogniseUnasked(foreign);
  if (!importer || worksAsParlance(foreign)) return undefined;
  const imported = importForeign(foreign, importer);
  if (imported.label)
    note(`${nameOf(file)} is read as ${imported.label}. Problems name the lines that \`parlance import\` prints.`);
  printNotes(file, imported);
  const { path } = location;
  const stored = location.workspace.files;
  const made = filesOf(new Map(Object.entries(imported.files).map(([name, text]) => [resolvePath(path, name), text])));
  const files = { ...overlaid(stored, made), list: () => [...new Set([...stored.list(), ...made.list()])] };
  return { source: imported.source, files };
}
