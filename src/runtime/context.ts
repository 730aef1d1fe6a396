import type { Scope } from '../core/records/run.ts';
import { defaultCap } from './cap.ts';
import type { Host } from './host.ts';
import { Lanes } from './lanes.ts';
import { Meter, type Allowance } from './meter.ts';
import { Recorder, type Listeners } from './recorder.ts';
import { secretsOf } from './secrets.ts';

/** What all the calls of one run share. A part of the run passes on a copy with its own `scope`. */
export interface RunContext {
  host: Host;
  recorder: Recorder;
  meter: Meter;
  lanes: Lanes;
  signal: AbortSignal;
  scope: Scope;
  /** Each model that has refused a schema, with that schema, so that a repair need not find it out again. */
  refusedSchemas: Set<string>;
}

export interface ContextOptions extends Listeners {
  /** Aborting it stops the run, and keeps what had arrived. */
  signal?: AbortSignal;
  allowance?: Allowance;
}

export function createContext(options: ContextOptions, host: Host): RunContext {
  return {
    host,
    recorder: new Recorder(host.clock, secretsOf(host.connections), options),
    meter: new Meter(options.allowance ?? { cap: defaultCap }, host.ask),
    lanes: new Lanes(),
    signal: options.signal ?? new AbortController().signal,
    scope: [],
    refusedSchemas: new Set(),
  };
}
