import type { JsonObject } from '../core/base/json.ts';
import { materialOf } from '../core/compiler/ground/material.ts';
import type { Program } from '../core/compiler/program.ts';
import type { Prepared } from '../core/compiler/render.ts';
import type { WorkspaceFile } from '../core/records/bundle.ts';
import { withMedia } from '../core/records/conversation.ts';
import { blamesReply } from '../core/records/outcome.ts';
import type { Additions, Run, RunHeader } from '../core/records/run.ts';
import { workspaceOf } from '../core/workspace/eager.ts';
import type { Workspace } from '../core/workspace/workspace.ts';
import { createContext, type ContextOptions } from './context.ts';
import { execute } from './execute.ts';
import { newHeader } from './header.ts';
import type { Host } from './host.ts';
import { sharedBy, type JobOptions } from './job.ts';
import { endEventOf } from './tasks/item.ts';
import type { PreviousRuns } from './tasks/previous.ts';
import { carriedOver, SentCalls } from './tools/sent.ts';

export interface RunOptions extends ContextOptions, JobOptions, Additions, PreviousRuns {
  /** The file's last run, if it is not the one that is resumed. Its calls that got no answer are asked about too. */
  latest?: Pick<Run, 'events'>;
  inputs?: JsonObject;
  /** Where the documents that the inputs name are read. */
  workspace?: Workspace;
  /** The files that made the program, to be kept with the run. */
  sources?: WorkspaceFile[];
  /** For a caller that stores the run while it goes. */
  header?: RunHeader;
}

const longestOpening = 400;

/** Runs a program to its end and gives the record, which `resultOf` sums up. A failure is an ending, not a throw. */
export async function runProgram(program: Program, options: RunOptions, host: Host): Promise<Run> {
  const {
    inputs = {},
    workspace = workspaceOf(),
    sources,
    system,
    turns,
    header = newHeader(program, host.clock),
  } = options;
  const sent = [...carriedOver(options.previous?.events, true), ...carriedOver(options.latest?.events)];
  const context = { ...createContext(options, host), sent: new SentCalls([...sent]) };
  const { recorder } = context;

  /** Not before the prompt is filled, as transcripts are among its sources. */
  function recordStart({ rendering }: Prepared, { files, parts }: Workspace): void {
    recorder.record([], {
      type: 'start',
      inputs,
      ...(sources && { sources: withMedia(sources, rendering.documents, files) }),
      ...(program.ground && {
        opening: materialOf(program, inputs, parts).request.slice(0, longestOpening),
      }),
      ...(system && { system }),
      ...(turns?.length && { turns }),
      ...(sent.length > 0 && { sent }),
    });
    // The hooks around compiling ran before there was a record.
    for (const text of options.hooks?.failures ?? []) recorder.record([], { type: 'note', text });
  }

  const job = { program, inputs, workspace, place: [], turns };
  const end = endEventOf(await execute(job, sharedBy(job, options), context, recordStart));
  if (end.status === 'ok' || blamesReply(end.error?.code)) await context.reuse.settle?.(end.status === 'ok');
  recorder.record([], end);
  return { ...header, events: recorder.events };
}
