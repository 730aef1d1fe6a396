import { getAbortSignal } from 'svelte';

/**
 * For an effect with slow work. What the work gives or throws is passed on only if the effect has not run again or
 * ended since. With `pauseMs`, the work waits that long for a later run to replace it.
 */
export function latest<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  onResult: (result: Result) => unknown,
  { onError, pauseMs }: { onError?(error: Error): unknown; pauseMs?: number } = {},
): void {
  const signal = getAbortSignal();
  const start = (): unknown =>
    signal.aborted ||
    work(signal).then(
      (result) => signal.aborted || onResult(result),
      (error) => signal.aborted || onError?.(error),
    );
  if (pauseMs === undefined) start();
  else setTimeout(start, pauseMs);
}
