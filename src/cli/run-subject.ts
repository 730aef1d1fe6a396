// What `parlance run` is asked to run: a file, or a prompt given inline.

import { existsSync } from 'node:fs';
import { sourcesOf, type Origin } from '../core/records/conversation.ts';
import type { Run } from '../core/records/run.ts';
import { pipedText } from './files.ts';
import type { Entry } from './history-files.ts';
import { openPrompt, type OpenPrompt, type PromptFlags } from './prompt.ts';
import { UsageError } from './terminal.ts';

export interface SubjectFlags extends PromptFlags {
  prompt?: string;
  system?: string;
  continue?: boolean;
  from?: string;
  resume?: string | true;
  model?: string;
}

export interface Subject extends Origin, Omit<OpenPrompt, 'source' | 'printed'> {
  /** Its errors and warnings, as they are printed. */
  remarks: string[];
  /** The run that it continues or resumes. */
  parent?: Entry;
  /** The record of the run that it resumes. */
  previous?: Run;
}

/** A misspelt file name must not become a paid call, so only what could be no path is taken for a prompt. */
function isSentence(argument: string): boolean {
  return /\s/.test(argument) && !/\.[a-z]\w*$|^\S*[/\\]/i.test(argument) && !existsSync(argument);
}

export async function firstTurn(argument: string | undefined, flags: SubjectFlags): Promise<Subject> {
  const pairs = flags.input ?? [];
  const inline = flags.prompt ?? (argument !== undefined && isSentence(argument) ? argument : undefined);
  const text = inline ?? (argument === undefined ? await pipedText() : undefined);
  if (text === undefined && argument === undefined)
    throw new UsageError('Give a prompt: a file, --prompt "…", or piped text.');
  const file = text === undefined ? argument! : 'prompt';
  let opened = await openPrompt(file, flags, { source: text });

  const { missing, inputs: declared, settings } = opened.compiled;
  const isFree = (inline ?? argument ?? '-') !== '-' && !pairs.some((pair) => pair.endsWith('=@-'));
  const pastes = (flags.model ?? settings.model) === 'paste';
  const takesMaterial = inline !== undefined && declared.length === 0;
  const piped = isFree && !pastes && (missing.length === 1 || takesMaterial) ? await pipedText() : undefined;
  if (piped !== undefined) {
    const source = takesMaterial ? `${inline}\n\n{{input}}` : opened.source;
    opened = await openPrompt(file, { ...flags, input: [...pairs, `${missing[0] ?? 'input'}=@-`] }, { source, piped });
  }

  return subjectOf(opened, flags.system);
}

export function subjectOf({ source, printed, ...opened }: OpenPrompt, system: string | undefined): Subject {
  const { program, compiled, files } = opened;
  return {
    ...opened,
    system,
    sources: sourcesOf(program, source, compiled.documents, files),
    remarks: printed.filter((_, index) => compiled.diagnostics[index]?.severity !== 'hint'),
  };
}
