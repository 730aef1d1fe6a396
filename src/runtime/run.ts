import { noFiles, type Files } from '../core/base/files.ts';
import type { JsonObject } from '../core/base/json.ts';
import type { Problem } from '../core/base/problem.ts';
import { compileProgram } from '../core/compiler/compile.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { engines } from '../core/compiler/engines.ts';
import { materialOf } from '../core/compiler/ground/material.ts';
import type { Program } from '../core/compiler/program.ts';
import { prepare, type Prepared } from '../core/compiler/render.ts';
import type { WorkspaceFile } from '../core/records/file.ts';
import { blamesReply } from '../core/records/outcome.ts';
import type { EndEvent, Run, RunHeader } from '../core/records/run.ts';
import { adjusted, type Adjustments } from './adjust.ts';
import { answer } from './answer.ts';
import { chooseModel, modelsOf, type ModelOptions } from './choice.ts';
import { createContext, type ContextOptions, type RunContext } from './context.ts';
import { newHeader } from './header.ts';
import type { Host } from './host.ts';
import { withMedia } from './media-sources.ts';
import { noModel } from './problems.ts';
import { fullModelName } from './providers/table.ts';
import { refusalOf } from './refusal.ts';
import { transcribeInputs, type Transcribed } from './speech/inputs.ts';
import type { EarlierOptions } from './tasks/earlier.ts';
import { carriedOver, SentCalls } from './tools/sent.ts';

export interface RunOptions extends ContextOptions, Adjustments, ModelOptions, EarlierOptions {
  /** Sends nothing: each task that would need a call ends as stopped. */
  dry?: boolean;
  /** The file's last run, if that is not `previous`. Its calls that got no answer are asked about too. */
  latest?: Pick<Run, 'events'>;
  inputs?: JsonObject;
  /** Where the documents that the inputs name are read. */
  files?: Files;
  /** The files that made the program, to be kept with the run. */
  sources?: WorkspaceFile[];
  /** For a caller that stores the run while it goes. */
  header?: RunHeader;
}

const longestOpening = 400;

/** Runs a program to its end and gives the record, which `resultOf` sums up. A failure is an ending, not a throw. */
export async function runProgram(program: Program, options: RunOptions, host: Host): Promise<Run> {
  const { inputs = {}, sources, system, turns, header = newHeader(program, host.clock) } = options;
  const begun = { ...createContext(options, host), where: { path: program.path, files: options.files ?? noFiles } };
  // Before the start is recorded, as transcripts are among its sources.
  const { filled: prepared, files, uses, unanswered } = await getReady(program, options, begun);
  const { previous, resume, latest } = options;
  const sent = [...carriedOver(previous?.events, resume), ...carriedOver(latest?.events)];
  const context = { ...begun, sent: new SentCalls([...sent]), where: { path: program.path, files } };
  context.recorder.record([], {
    type: 'start',
    inputs,
    ...(sources && { sources: withMedia(sources, prepared.rendering.documents, files) }),
    ...(program.ground && {
      opening: materialOf(program, inputs, { ...engines, files }).request.slice(0, longestOpening),
    }),
    ...(system && { system }),
    ...(turns?.length && { turns }),
    ...(sent.length > 0 && { sent }),
  });
  // The hooks around compiling ran before there was a record.
  for (const text of options.hooks?.failures ?? []) context.recorder.record([], { type: 'note', text });
  for (const use of uses) context.recorder.record([], use);
  const ending: Omit<EndEvent, 'type'> = unanswered ?? (await runPrompt(program, prepared, options, context));
  if (ending.status === 'ok' || blamesReply(ending.error?.code)) await context.recall.settle?.(ending.status === 'ok');
  context.recorder.record([], { type: 'end', ...ending });
  return { ...header, events: context.recorder.events };
}

/** Fills the program with its inputs, and transcribes the recordings among them unless it would be refused anyway. */
async function getReady(program: Program, options: RunOptions, context: RunContext): Promise<Transcribed<Prepared>> {
  const { inputs = {}, dry } = options;
  const refill = (files: Files): { prepared: Prepared; compiled: Compiled; error?: Problem } => {
    const prepared = prepare(program, inputs, { ...engines, files });
    const compiled = compileProgram(program, inputs, { ...engines, files }, prepared);
    return { prepared, compiled, error: refusalOf(compiled) };
  };
  const first = refill(context.where.files);
  const [model] = modelsOf(options, first.compiled);
  const manner = { ...adjusted(first.compiled, options).settings, model };
  const heard = await transcribeInputs(
    first,
    { awaited: ({ compiled, error }) => (error ? [] : compiled.untranscribed), refill, manner, dry },
    context,
  );
  const { prepared, error } = heard.filled;
  return { ...heard, filled: prepared, unanswered: heard.unanswered ?? (error && { status: 'failed', error }) };
}

async function runPrompt(
  program: Program,
  prepared: Prepared,
  options: RunOptions,
  context: RunContext,
): Promise<Omit<EndEvent, 'type'>> {
  const { inputs = {} } = options;
  const { files } = context.where;
  const rendering = adjusted(prepared.rendering, options);
  if (program.flow) {
    const { runFlow, sharedBy, withoutOutputs } = await import('./tasks/flow.ts');
    const job = { program, inputs, surroundings: { ...engines, files }, place: [] };
    return withoutOutputs(await runFlow(job, prepared, sharedBy(job, options), context));
  }

  const choice = chooseModel(options, rendering.settings);
  if (!choice) return { status: 'failed', error: noModel() };

  return answer({ ...prepared, rendering }, fullModelName(choice.model, context.host.connections), 'prompt', context);
}
