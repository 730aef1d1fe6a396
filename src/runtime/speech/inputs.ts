import { withTranscripts } from '../../core/compiler/media/stand-in.ts';
import type { ToolEvent } from '../../core/records/run.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import type { RunContext } from '../context.ts';
import type { NotOk } from '../outcome.ts';
import type { CallSettings } from '../tools/tool.ts';

/** How a caller has its prompt filled. */
export interface Filling<Filled> {
  /** The recordings that it waits for. None, if it would be refused anyway. */
  awaited(filled: Filled): readonly string[] | undefined;
  refill(workspace: Workspace): Filled | Promise<Filled>;
  callSettings: CallSettings;
  /** Takes only what the cache has. */
  dry?: boolean;
}

export interface Transcribed<Filled> {
  filled: Filled;
  /** The run's, with the transcripts that could be had. */
  workspace: Workspace;
  /** For the caller to record. */
  uses: ToolEvent[];
  /** Why the rest could not. */
  unanswered?: NotOk;
}

/** Transcribes the recordings that a prompt names, and has it filled again. Their words may lead it to name more. */
export async function transcribeInputs<Filled>(
  filled: Filled,
  { awaited, refill, callSettings, dry }: Filling<Filled>,
  context: RunContext,
): Promise<Transcribed<Filled>> {
  const here: RunContext = dry ? { ...context, beforeRequest: () => ({ status: 'stopped' }) } : context;
  const { workspace } = context.where;
  const heard: Transcribed<Filled> = { filled, workspace, uses: [] };
  const texts = new Map<string, string>();
  while (!heard.unanswered) {
    const paths = awaited(heard.filled)?.filter((path) => !texts.has(path));
    if (!paths?.length) break;
    const { transcribe } = await import('./transcribe.ts');
    await Promise.all(
      paths.map(async (path) => {
        const outcome = await transcribe({ path }, callSettings, here);
        const use = { type: 'tool', name: 'transcribe', args: { path } } as const;
        if (outcome.status === 'ok') {
          texts.set(path, outcome.value.text);
          heard.uses.push({ ...use, result: outcome.value });
          return;
        }
        heard.unanswered ??= outcome;
        if (outcome.status === 'failed') heard.uses.push({ ...use, error: outcome.error });
      }),
    );
    heard.workspace = workspace.with({ files: withTranscripts(workspace.files, (path) => texts.get(path)) });
    heard.filled = await refill(heard.workspace);
  }
  return heard;
}
