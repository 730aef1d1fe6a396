import type { JsonObject } from '../core/base/json.ts';
import type { Scope } from '../core/records/run.ts';
import { defaultCap } from '../core/records/settings.ts';
import { workspaceOf } from '../core/workspace/eager.ts';
import { Meter, type Allowance } from './call/meter.ts';
import type { Opening } from './call/opening.ts';
import type { Replay } from './call/replay.ts';
import { PassedReplies, type ReplyReuse } from './call/reply-reuse.ts';
import type { HookRunner } from './hooks.ts';
import type { Host } from './host.ts';
import type { NotOk } from './outcome.ts';
import { RunPool } from './pool.ts';
import { Recorder, type RecorderOptions } from './recorder.ts';
import { secretsOf } from './secrets.ts';
import { SentCalls } from './tools/sent.ts';
import { memoryStore, type PromptPlace, type ValueStore } from './tools/tool.ts';

/** What all the calls of one run share. A part of the run passes on a copy with its own `scope`. */
export interface RunContext {
  host: Host;
  recorder: Recorder;
  meter: Meter;
  /** How many tasks wait, one after another, for this one. */
  priority?: number;
  /** A task before this one has just used a tool, so what a tool gave last time may no longer hold. */
  afterTools?: boolean;
  /** Is told of each call of a tool that no record answers. */
  onToolUse?(name: string): void;
  signal: AbortSignal;
  scope: Scope;
  sent: SentCalls;
  pool: RunPool;
  reuse: ReplyReuse;
  replay?: Replay;
  store: ValueStore;
  hooks?: HookRunner;
  /** Of the prompt that is being run. */
  where: PromptPlace;
  /** In a case: the results that it gives for tools. */
  standIns?: JsonObject;
  /** How the prompts of the runs beside this one begin. */
  openings?(): Promise<Opening[]>;
  /** The model that judges, in place of the one that replied. */
  judge?: string;
  /** The run is a case of a suite, which nobody watches, so its calls outlast rate limits and broken connections. */
  unattended?: boolean;
  /** Is called when a call turns out to need a request. If it gives an outcome, none is sent. */
  beforeRequest?(): NotOk | undefined;
}

export interface ContextOptions extends RecorderOptions {
  /** Reads nothing from the cache. What passes is still put there. */
  fresh?: boolean;
  /** Aborting it stops the run, and keeps what had arrived. */
  signal?: AbortSignal;
  allowance?: Allowance;
  pool?: RunPool;
  replay?: Replay;
  hooks?: HookRunner;
}

export function createContext(options: ContextOptions, host: Host): RunContext {
  const { pool = new RunPool(host.clock) } = options;
  return {
    host,
    recorder: new Recorder(host.clock, secretsOf(host.connections), options),
    meter: pool.meter ?? new Meter(options.allowance ?? { cap: defaultCap }, host.ask),
    signal: options.signal ?? new AbortController().signal,
    scope: [],
    sent: new SentCalls(),
    pool,
    reuse: new PassedReplies(host, options.fresh),
    store: host.store ?? memoryStore(),
    hooks: options.hooks,
    replay: options.replay,
    where: { path: '', workspace: workspaceOf() },
  };
}
