import { unlessAborted, type Clock } from './clock.ts';

export interface Deadline {
  ms: number;
  /** The message of the error, if the time runs out. */
  late: string;
  clock: Clock;
  signal?: AbortSignal;
}

/** Gives `work` a signal that aborts at the deadline or with the run, and then throws whether or not it is heeded. */
export async function within<Result>(
  { ms, late, clock, signal }: Deadline,
  work: (signal: AbortSignal) => Result | Promise<Result>,
): Promise<Result> {
  const limit = new AbortController();
  const stop = (): void => limit.abort(new Error('It was stopped.'));
  if (signal?.aborted) stop();
  limit.signal.throwIfAborted();
  signal?.addEventListener('abort', stop);
  const cancel = clock.after(ms, () => limit.abort(new Error(late)));
  try {
    const done = await unlessAborted((async () => ({ result: await work(limit.signal) }))(), limit.signal);
    if (!done) throw limit.signal.reason;
    return done.result;
  } catch (thrown) {
    throw limit.signal.aborted ? limit.signal.reason : thrown;
  } finally {
    cancel();
    signal?.removeEventListener('abort', stop);
  }
}
