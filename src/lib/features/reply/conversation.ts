// The ways to go on from the run in sight. Each makes a new run, so no turn is ever lost.

import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { runs, type Variation } from '$lib/state/runs/runs.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { compiler } from '$lib/worker/client.ts';
import { isObject } from '../../../core/base/json.ts';
import type { Message } from '../../../core/base/message.ts';
import { originOf, sourcesOf, turnsAfter, type Origin } from '../../../core/records/conversation.ts';
import type { Run } from '../../../core/records/run.ts';
import { startOf } from '../../../core/records/summary.ts';
import { differenceOf } from './origin.ts';
import { shown } from './shown.svelte.ts';

/** A supplied run goes on with the prompt that the person can see, and never with one hidden in the recording. */
async function visibleOrigin({ path, events }: Run): Promise<Origin> {
  const source = session.workspace.sourceAt(path);
  const recorded = startOf(events)?.inputs;
  const inputs = isObject(recorded) ? recorded : {};
  const [{ workspaceAround }, program, { documents }] = await Promise.all([
    import('$lib/state/runs/start.ts'),
    compiler.ask('check', source),
    compiler.ask('compile', source, inputs),
  ]);
  return { inputs, sources: sourcesOf(program, source.source, documents, workspaceAround(source).files) };
}

async function goOn(turns: Message[] | undefined, variation: Variation = {}): Promise<void> {
  const { run, standing } = runs.current ?? {};
  if (!run) return;
  try {
    const origin = (standing !== 'supplied' && originOf(run)) || (await visibleOrigin(run));
    await runs.start({ ...variation, after: { parent: run.id, path: run.path, origin: { ...origin, turns } } });
  } catch (error) {
    notices.fail('The conversation could not go on. Check the network, then reload the page.', error);
  }
}

export function followUp(said: string, onstart: () => void): Promise<void> {
  return goOn(runs.current?.run && turnsAfter(runs.current.run, said), { onstart });
}

/** Says something else in the turn at this index, and leaves out all after it. */
export function rephrase(index: number, said: string): Promise<void> {
  return goOn([...shown.turns.slice(0, index), { role: 'user', text: said }]);
}

/** Asks for another reply in place of the one at this index, or of the last. Only a conversation keeps its old prompt. */
export function regenerate(index = shown.turns.length): Promise<void> {
  const { run, standing } = runs.current ?? {};
  const isOutdated = run && standing === 'kept' && shown.turns.length === 0 && differenceOf(run);
  return isOutdated && isOutdated !== 'file-gone'
    ? runItsFile({ fresh: true })
    : goOn(shown.turns.slice(0, index), { fresh: true });
}

/** After a failure. Outside a conversation it takes up whatever has been mended in the file. */
export function tryAgain(): Promise<void> {
  return shown.turns.length > 0 ? regenerate() : runItsFile();
}

/** Runs the file of the run in sight as it is now, and never another that happens to be open. */
export async function runItsFile(variation?: Variation): Promise<void> {
  const path = runs.current?.path ?? '';
  if (!session.workspace.fileAt(path)) return goOn([], { fresh: true });
  if (path !== compilation.job?.path) await compilation.open(path);
  await runs.start(variation);
}
