import type { Json } from '../../core/base/json.ts';
import { unlessAborted } from '../clock.ts';
import type { RunContext } from '../context.ts';
import type { Outcome } from '../outcome.ts';
import type { CallSettings, ToolUse } from '../tools/tool.ts';
import { transcribe, type Wanted } from './transcribe.ts';

/** The tool `transcribe`. `path` is its argument, from the workspace's root. */
export function transcribeTool(
  path: string,
  use: ToolUse,
  callSettings: CallSettings,
  context: RunContext,
): Promise<Outcome> {
  const { host, signal } = context;
  const given = Object.entries(use.args).filter(([, value]: [string, Json]) => value !== null);
  const approve = async (): Promise<boolean | undefined> =>
    host.ask.approve && unlessAborted(host.ask.approve(use, signal), signal);
  return transcribe({ ...(Object.fromEntries(given) as Partial<Wanted>), path }, callSettings, context, approve);
}
