import { compilation } from '../compilation.svelte.ts';
import { runs } from './runs.svelte.ts';

/** Whether the run in sight has claims, or is of the open prompt, which makes some. */
export function isRunGrounded(): boolean {
  const { current } = runs;
  if ('grounded' in (current?.run?.events.at(-1) ?? {})) return true;
  return !!compilation.result?.isGrounded && current?.path === compilation.job?.path;
}
