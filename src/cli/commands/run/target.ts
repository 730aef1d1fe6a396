// What `parlance run` is asked to run: a file, or a prompt given inline.

import { existsSync } from 'node:fs';
import { asksForMachine } from '../../../api/internal/authoring.ts';
import { sourcesOf, type Origin, type Run } from '../../../api/internal/records.ts';
import { chooseModel } from '../../../api/internal/runtime.ts';
import { locate } from '../../files/disk-workspace.ts';
import { openPrompt, type OpenPrompt, type PromptFlags } from '../../files/open-prompt.ts';
import { pipedText, readText } from '../../files/read.ts';
import type { Entry } from '../../history-files.ts';
import { thisMachine } from '../../host/host.ts';
import { UsageError } from '../../print/terminal.ts';
import { withTemplate } from './template.ts';

export interface TargetFlags extends PromptFlags {
  prompt?: string;
  system?: string;
  template?: string;
  continue?: boolean;
  from?: string;
  resume?: string | true;
  model?: string;
}

export interface RunTarget extends Origin, Omit<OpenPrompt, 'source' | 'printed'> {
  /** Its errors and warnings, as they are printed. */
  remarks: string[];
  /** The run that it continues or resumes. */
  parent?: Entry;
  /** The record of the run that it resumes. */
  resumed?: Run[];
}

/** A misspelt file name must not become a paid call, so only what could be no path is taken for a prompt. */
function isSentence(argument: string): boolean {
  return /\s/.test(argument) && !/\.[a-z]\w*$|^\S*[/\\]/i.test(argument) && !existsSync(argument);
}

export async function firstTurn(argument: string | undefined, flags: TargetFlags): Promise<RunTarget> {
  const readsInputs = flags.inputs === '-';
  if (readsInputs && argument === undefined && flags.prompt === undefined)
    throw new UsageError('Standard input holds the inputs, so give the prompt as a file or with --prompt.');
  const inline = flags.prompt ?? (argument !== undefined && isSentence(argument) ? argument : undefined);
  const text = inline ?? (argument === undefined ? await pipedText() : undefined);
  if (text === undefined && argument === undefined)
    throw new UsageError('Give a prompt: a file, --prompt "…", or piped text.');
  const file = text === undefined ? argument! : 'prompt';
  const from = inline !== undefined ? 'inline' : (argument ?? '-') === '-' ? 'pipe' : 'file';
  const pairs = flags.input ?? [];
  const isFree =
    !readsInputs && from !== 'pipe' && flags.model !== 'paste' && !pairs.some((pair) => pair.endsWith('=@-'));
  const readPiped = async (): Promise<string | undefined> => (isFree ? pipedText() : undefined);
  if (flags.template === undefined)
    return targetOf(await openFilled(file, flags, text, from === 'inline', readPiped), flags.system);

  const { path, workspace } = locate(file, flags.workspace);
  const asked = { text: text ?? (await readText(file)), from, piped: await readPiped(), pairs } as const;
  const made = withTemplate(flags.template, asked, workspace.at(path));
  const given = { ...flags, input: made.pairs };
  const target = targetOf(
    await openFilled(file, given, made.text, from === 'inline', async () => made.piped),
    flags.system,
  );
  return made.remark ? { ...target, remarks: [made.remark, ...target.remarks] } : target;
}

/** Opens a prompt, and gives it what the flags did not: this system, and piped text. */
async function openFilled(
  file: string,
  flags: TargetFlags,
  text: string | undefined,
  isInline: boolean,
  readPiped: () => Promise<string | undefined>,
): Promise<OpenPrompt> {
  const pairs = [...(flags.input ?? [])];
  let opened = await openPrompt(file, flags, { source: text });
  const { imported } = opened;
  if (asksForMachine(opened.compiled.inputs)) {
    const unset = Object.entries(thisMachine()).filter(([name]) => opened.compiled.missing.includes(name));
    pairs.push(...unset.map((pair) => pair.join('=')));
    if (unset.length) opened = await openPrompt(file, { ...flags, input: pairs }, { source: opened.source, imported });
  }

  const { missing, inputs, settings } = opened.compiled;
  const pastes = chooseModel({ model: flags.model }, settings)?.model === 'paste';
  const takesMaterial = isInline && (flags.template === undefined ? inputs : missing).length === 0;
  const piped = !pastes && (missing.length === 1 || takesMaterial) ? await readPiped() : undefined;
  if (piped === undefined) return opened;
  const declaration = opened.program.inputs.some(({ undeclared }) => !undeclared) ? '@input input\n' : '';
  const source = takesMaterial ? `${declaration}${opened.source}\n\n{{input}}` : opened.source;
  return openPrompt(file, { ...flags, input: [...pairs, `${missing[0] ?? 'input'}=@-`] }, { source, piped, imported });
}

export function targetOf({ source, printed, ...opened }: OpenPrompt, system: string | undefined): RunTarget {
  const { program, compiled, workspace } = opened;
  return {
    ...opened,
    system,
    sources: sourcesOf(program, source, compiled.documents, workspace.files),
    remarks: printed.filter((_, index) => compiled.diagnostics[index]?.severity !== 'hint'),
  };
}
