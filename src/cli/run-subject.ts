// What `parlance run` is asked to run: a file, a prompt given inline, or the next turn of an earlier run.

import { existsSync } from 'node:fs';
import type { Files } from '../core/base/files.ts';
import { normalizeSource } from '../core/base/source.ts';
import { compiledOf } from '../core/compiler/compile.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { engines } from '../core/compiler/engines.ts';
import type { Program } from '../core/compiler/program.ts';
import { prepare } from '../core/compiler/render.ts';
import { originOf, sourcesOf, turnsAfter, type Origin } from '../core/records/conversation.ts';
import { programOf } from '../core/records/version.ts';
import type { HistoryEntry } from '../core/records/history.ts';
import { pipedText, readText } from './files.ts';
import { findRun } from './history-files.ts';
import { openPrompt, type PromptFlags } from './prompt.ts';
import { UsageError } from './terminal.ts';

export interface SubjectFlags extends PromptFlags {
  prompt?: string;
  system?: string;
  continue?: boolean;
  from?: string;
  model?: string;
}

export interface Subject extends Origin {
  program: Program;
  files: Files;
  compiled: Compiled;
  /** Its errors and warnings, as they are printed. */
  remarks: string[];
  /** The run that it continues. */
  parent?: HistoryEntry;
}

export function openSubject(argument: string | undefined, flags: SubjectFlags): Promise<Subject> {
  if (argument !== undefined && flags.prompt !== undefined)
    throw new UsageError('Give a file or --prompt, and not both.');
  return flags.continue || flags.from !== undefined
    ? followUp(flags.prompt ?? argument, flags)
    : firstTurn(argument, flags);
}

/** A misspelt file name must not become a paid call, so only what could be no path is taken for a prompt. */
function isSentence(argument: string): boolean {
  return /\s/.test(argument) && !/\.[a-z]\w*$|^\S*[/\\]/i.test(argument) && !existsSync(argument);
}

async function firstTurn(argument: string | undefined, flags: SubjectFlags): Promise<Subject> {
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

  const { source, program, files, inputs, compiled, printed } = opened;
  return {
    program,
    files,
    inputs,
    compiled,
    system: flags.system,
    sources: sourcesOf(program, source, compiled.documents, files),
    remarks: printed.filter((_, index) => compiled.diagnostics[index]?.severity !== 'hint'),
  };
}

async function followUp(given: string | undefined, flags: SubjectFlags): Promise<Subject> {
  if (flags.input) throw new UsageError('A run is continued with the inputs that it had, so --input cannot be given.');
  const { entry, run } = findRun(flags.from);
  const pastes = (flags.model ?? entry.summary?.model) === 'paste';
  const parts = given === '-' ? [await readText('-')] : [given, pastes ? undefined : await pipedText()];
  const said = parts.flatMap((part) => normalizeSource(part ?? '').trim() || []).join('\n\n');
  if (!said) throw new UsageError('Say what comes next, as in: parlance run --continue "And then?"');
  const origin = originOf(run);
  const turns = turnsAfter(run, said);
  if (!origin || !turns) throw new UsageError('That run has no reply to continue from. Name another with --from.');
  const { program, files } = programOf(origin.sources);
  const compiled = compiledOf(program, prepare(program, origin.inputs, { ...engines, files }).rendering);
  return {
    ...origin,
    system: flags.system ?? origin.system,
    turns,
    program,
    files,
    compiled,
    remarks: [],
    parent: entry,
  };
}
