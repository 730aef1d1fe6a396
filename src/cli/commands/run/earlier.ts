// What `parlance run` takes up from the history: a conversation to go on with, or a run with tasks to resume.

import { visitTable } from '../../../api/internal/documents.ts';
import { join } from 'node:path';
import { isPromptPath, normalizeSource, overlaid, textOfFile } from '../../../api/internal/base.ts';
import {
  familyOf,
  hasTasks,
  originOf,
  programOf,
  titleOf,
  turnsAfter,
  type Origin,
} from '../../../api/internal/records.ts';
import { locate } from '../../files/disk-workspace.ts';
import { openPrompt } from '../../files/open-prompt.ts';
import { pipedText, readText } from '../../files/read.ts';
import { entries, findRun, loadRun, type Entry } from '../../history-files.ts';
import { checkWithServers } from '../../host/servers.ts';
import { UsageError } from '../../print/terminal.ts';
import { targetOf, type RunTarget, type TargetFlags } from './target.ts';

export async function followUp(given: string | undefined, flags: TargetFlags): Promise<RunTarget> {
  if (flags.input) throw new UsageError('A run is continued with the inputs that it had, so --input cannot be given.');
  const { entry, run } = lastAnswered(flags.from ?? lastRunHere(flags));
  const pastes = (flags.model ?? entry.summary?.model) === 'paste';
  const parts = given === '-' ? [await readText('-')] : [given, pastes ? undefined : await pipedText()];
  const said = parts.flatMap((part) => normalizeSource(part ?? '').trim() || []).join('\n\n');
  if (!said) throw new UsageError('Say what comes next, as in: parlance run --continue "And then?"');
  const origin = originOf(run);
  const turns = turnsAfter(run, said);
  if (!origin || !turns) throw new UsageError('That run has no reply to continue from. Name another with --from.');
  return {
    ...(await asRecorded(origin, entry, flags)),
    turns,
    parent: entry,
    remarks: [`Continuing ${nameOf(entry)}.`],
  };
}

/** A follow-up that got no reply must not end its conversation, which goes on from the turn before. */
function lastAnswered(name: string): ReturnType<typeof findRun> {
  const found = findRun(name, 'prompt');
  return found.entry.parent && !turnsAfter(found.run, '') ? lastAnswered(found.entry.parent) : found;
}

/** With a file, that file as it is now is run, and what it still asks alike is kept. */
export async function resume(argument: string | undefined, flags: TargetFlags): Promise<RunTarget> {
  const named = flags.resume === true ? undefined : flags.resume;
  // In `--resume a.parl`, the flag has taken the file for its value.
  const [file, name] = argument === undefined && named && isPromptPath(named) ? [named] : [argument, named];
  const { entry, run } = findRun(name ?? (file === undefined ? lastRunHere(flags) : lastRunOf(file, flags)), 'prompt');
  const origin = originOf(run);
  if (!origin || !hasTasks(run.events))
    throw new UsageError('That run has no tasks to resume. `parlance history` lists the others.');
  const ofFile = [...entries()].filter(({ root, path }) => root === entry.root && path === entry.path);
  const earlier = { resumed: familyOf(entry.id, ofFile).flatMap((each) => loadRun(each) ?? []), parent: entry };
  if (file !== undefined) {
    const opened = await openPrompt(file, flags, { earlier: origin });
    return { ...targetOf(opened, flags.system ?? origin.system), ...earlier };
  }
  if (flags.input || flags.inputs) throw new UsageError('To resume with other inputs, give the file too.');
  if (entry.summary?.status === 'ok') throw new UsageError('That run has finished, so there is nothing to resume.');
  return { ...(await asRecorded(origin, entry, flags)), ...earlier, remarks: [`Resuming ${nameOf(entry)}.`] };
}

function nameOf(entry: Entry): string {
  // Sweden writes a local time as ISO 8601 does.
  const when = new Date(entry.startedAt).toLocaleString('sv').slice(0, 16);
  return `“${titleOf(entry)}” (${entry.id.slice(0, 8)}, ${when})`;
}

/** Another folder's run is another project's, and is taken up only by name. */
function lastRunHere(flags: TargetFlags): string {
  const { root } = locate(join(flags.workspace ?? '.', 'prompt'), flags.workspace);
  for (const entry of entries())
    if (entry.kind === 'prompt' && (entry.folder === process.cwd() || entry.root === root)) return entry.id;
  const flag = flags.resume === undefined ? '--from' : '--resume';
  throw new UsageError(
    `There is no earlier run in this folder. Name one with ${flag}: \`parlance history\` lists them.`,
  );
}

function lastRunOf(file: string, flags: TargetFlags): string {
  const { root, path } = locate(file, flags.workspace);
  for (const entry of entries())
    if (entry.kind === 'prompt' && entry.root === root && entry.path === path) return entry.id;
  throw new UsageError(`There is no earlier run of ${file}.`);
}

/** The prompt as it was. Its tools work in the workspace as it is now. */
async function asRecorded(origin: Origin, entry: Entry, flags: TargetFlags): Promise<RunTarget> {
  const { program: bare, workspace: recorded } = programOf(origin.sources, { visitTable });
  const { path } = bare;
  const { program, served } = await checkWithServers(recorded, path, textOfFile(bare, path));
  const root = flags.workspace ?? entry.root ?? '.';
  const location = locate(join(root, path), root);
  const workspace = location.workspace.with({ files: overlaid(location.workspace.files, recorded.files) });
  const compiled = await workspace.settle(() => workspace.compile(program, origin.inputs));
  return {
    ...origin,
    system: flags.system ?? origin.system,
    program,
    location,
    workspace,
    served,
    compiled,
    remarks: [],
  };
}
