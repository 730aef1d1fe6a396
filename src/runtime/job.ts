// What `execute` is given.

import type { JsonObject } from '../core/base/json.ts';
import type { Message } from '../core/base/message.ts';
import type { Program } from '../core/compiler/program.ts';
import type { Prepared } from '../core/compiler/render.ts';
import type { Scope } from '../core/records/run.ts';
import type { Workspace } from '../core/workspace/workspace.ts';
import type { ModelOptions } from './call/choose-model.ts';
import type { Overrides } from './call/overrides.ts';
import { Mutex } from './mutex.ts';
import { PreviousResults, type PreviousRuns } from './tasks/previous.ts';

/** A prompt with its inputs: the file that is run, a case of it, or an agent. */
export interface Job {
  program: Program;
  inputs: JsonObject;
  workspace: Workspace;
  /** Where it stands in the whole run. Only an agent's is not empty. */
  place: Scope;
  /** For a caller that has filled the prompt already, and knows that it may be sent. */
  prepared?: Prepared;
  /** The conversation since the prompt. */
  turns?: Message[];
  /** What its first request is recorded as, if not as `prompt`. */
  why?: string;
  /** In a case: the raw replies that it gives for tasks. */
  replies?: Record<string, string>;
}

export interface JobOptions extends Omit<Overrides, 'turns'>, ModelOptions {
  /** It only finds out which tasks would run: each that needs a call ends as stopped. */
  dry?: boolean;
}

/** What all the tasks of a run share, those of its agents too. */
export interface TaskShared extends JobOptions {
  previous: PreviousResults;
  /** A person carries one conversation at a time. */
  pasting: Mutex;
}

export function sharedBy({ program, inputs }: Job, options: JobOptions & PreviousRuns): TaskShared {
  const { model, defaultModel, settings, profile, system, dry } = options;
  const previous = new PreviousResults(options, program.specHash, inputs);
  return { model, defaultModel, settings, profile, system, dry, previous, pasting: new Mutex() };
}
