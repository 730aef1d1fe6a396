import type { Files } from '../../core/base/files.ts';
import { withTranscripts } from '../../core/compiler/media/stand-in.ts';
import type { ToolEvent } from '../../core/records/run.ts';
import type { RunContext } from '../context.ts';
import type { NotOk } from '../outcome.ts';
import type { Manner } from '../tools/tool.ts';

/** How a caller has its prompt filled. */
export interface Filling<Filled> {
  /** The recordings that it waits for. None, if it would be refused anyway. */
  awaited(filled: Filled): readonly string[] | undefined;
  refill(files: Files): Filled;
  manner: Manner;
  /** Takes only what the cache has. */
  dry?: boolean;
}

export interface Transcribed<Filled> {
  filled: Filled;
  /** The run's files, with the transcripts that could be had. */
  files: Files;
  /** For the caller to record. */
  uses: ToolEvent[];
  /** Why the rest could not. */
  unanswered?: NotOk;
}

/** Transcribes the recordings that a prompt names, and has it filled again. Their words may lead it to name more. */
export async function transcribeInputs<Filled>(
  filled: Filled,
  { awaited, refill, manner, dry }: Filling<Filled>,
  context: RunContext,
): Promise<Transcribed<Filled>> {
  const here: RunContext = dry ? { ...context, beforeRequest: () => ({ status: 'stopped' }) } : context;
  const heard: Transcribed<Filled> = { filled, files: context.where.files, uses: [] };
  const texts = new Map<string, string>();
  while (!heard.unanswered) {
    const paths = awaited(heard.filled)?.filter((path) => !texts.has(path));
    if (!paths?.length) break;
    const { transcribe } = await import('./transcribe.ts');
    await Promise.all(
      paths.map(async (path) => {
        const outcome = await transcribe({ path }, manner, here);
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
    heard.files = withTranscripts(context.where.files, (path) => texts.get(path));
    heard.filled = refill(heard.files);
  }
  return heard;
}
