import { Command, Option } from 'commander';
import { mkdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { exportProgram, generatedMark } from '../../api/internal/authoring.ts';
import { isPromptPath, normalizeSource, pathKey } from '../../api/internal/base.ts';
import { workspaceOption } from '../files/disk-workspace.ts';
import { openPrompt } from '../files/open-prompt.ts';
import { saveFile } from '../files/read.ts';
import { exitStatus, note, UsageError } from '../print/terminal.ts';

interface Flags {
  to: 'typescript' | 'python';
  out: string;
  check?: boolean;
  workspace?: string;
}

interface Module {
  from: string;
  path: string;
  text: string;
  notes: string[];
  /** What is at its path now. */
  now?: string;
}

export function generateCommand(): Command {
  return new Command('generate')
    .description('write a module for each prompt, with its types and a function that runs it')
    .argument('<files...>', 'prompt files')
    .addOption(
      new Option('-t, --to <language>', 'Python needs Node too')
        .choices(['typescript', 'python'])
        .makeOptionMandatory(),
    )
    .requiredOption('-o, --out <folder>', 'where the modules go')
    .addOption(workspaceOption())
    .option('--check', 'write nothing, and fail if a module is missing or stale')
    .action(generate);
}

async function generate(files: string[], flags: Flags): Promise<void> {
  const modules = new Map<string, Module>();
  for (const file of new Set(files)) {
    const made = await moduleOf(file, flags);
    if (made === 'failed') process.exitCode = exitStatus.failed;
    if (typeof made === 'string') continue;
    const twin = modules.get(pathKey(made.path));
    if (twin)
      throw new UsageError(
        `${twin.from} and ${file} would both be ${made.path}. Rename one, or give each its own --out.`,
      );
    modules.set(pathKey(made.path), made);
  }
  // Half a set of modules would be of two versions.
  if (process.exitCode) return;

  const stale = [...modules.values()].filter(({ text, now }) => text !== now);
  if (!stale.length) return note('Up to date.');
  if (flags.check) {
    for (const { path, from, now } of stale)
      note(`error: ${path} is ${now === undefined ? 'missing' : 'stale'}. Generate it from ${from}.`);
    process.exitCode = exitStatus.failed;
    return;
  }
  const foreign = stale.find(({ now }) => now?.trim() && !now.includes(generatedMark));
  if (foreign)
    throw new UsageError(`Nothing was written: ${foreign.path} is there already, and Parlance did not generate it.`);
  await mkdir(flags.out, { recursive: true }).catch((error: Error) => {
    throw new UsageError(`${flags.out} could not be made. ${error.message}`);
  });
  for (const { path, text, notes } of stale) {
    await saveFile(path, text);
    note(`Wrote ${path}.`);
    for (const message of notes) note(`note: ${message}`);
  }
}

async function moduleOf(
  file: string,
  { to, out, workspace: folder }: Flags,
): Promise<Module | 'failed' | 'passed over'> {
  if (!isPromptPath(file))
    throw new UsageError(`${file} is not a .parl file. \`parlance import\` converts other formats.`);
  const { program, workspace, compiled, printed } = await openPrompt(file, { workspace: folder });
  if (program.isPart) return (note(`${file} is only a part of other prompts, and gets no module.`), 'passed over');
  if (!compiled.ok) return (printed.forEach((text) => note(text)), 'failed');
  const format = to === 'python' ? 'pydantic' : to;
  const made = await workspace.settle(() => exportProgram(program, format, workspace.parts, { inputs: {}, time: '' }));
  if ('problem' in made) return (note(`error: ${file}: ${made.problem}`), 'failed');

  const path = join(out, made.name ?? basename(file).replace(/\.parl$/i, '.ts'));
  // Git may have changed its line ends.
  const now = await readFile(path, 'utf8').then(normalizeSource, (error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw new UsageError(`${path} could not be read. ${error.message}`);
    return undefined;
  });
  return { from: file, path, now, ...made };
}
