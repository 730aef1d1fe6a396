import type { Json } from '../core/base/json.ts';
import type { Problem } from '../core/base/problem.ts';

/** How any piece of a run ends: a request, a tool's call, a task, or the run itself. */
export type Outcome<Ok = { value: Json }> = ({ status: 'ok' } & Ok) | NotOk;

export type NotOk = Failed | { status: 'stopped' };

export interface Failed {
  status: 'failed';
  error: Problem;
  /** The checks that a value failed, if that is why. */
  problems?: Problem[];
  /** Of a tool's call: the failure is not one for the model to work around. */
  endsRun?: true;
}

export function failed(error: Problem): Failed {
  return { status: 'failed', error };
}
