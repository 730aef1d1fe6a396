// The model that comes with Chrome or Edge, through their Prompt API.

import type { Message } from '../../../core/base/message.ts';
import type { Problem } from '../../../core/base/problem.ts';
import { cannotSee, cutOff, noBrowserModel, noTools, promptTooLong } from '../../../runtime/problems.ts';
import { browserModelFailed } from '../../../runtime/providers/device/problems.ts';
import type { Ending, Sampling, Sender } from '../../../runtime/providers/exchange.ts';
import { notAsWritten } from '../../../runtime/providers/fit-settings.ts';
import { browserModelState, browserModelUse } from './browser.ts';

const name = 'browser/default';

/** It takes one system message, and only at the start. */
function turnsOf(messages: readonly Message[]): LanguageModelMessage[] {
  return messages.map(({ role, text }, index) => ({
    role: role === 'system' && index > 0 ? 'user' : role,
    content: text,
  })) as LanguageModelMessage[];
}

/** Only a click may call this, as it starts the browser's download. `onProgress` is given a share of 1. */
export async function downloadBrowserModel(onProgress: (share: number) => void, signal: AbortSignal): Promise<void> {
  const monitor: CreateMonitorCallback = (target) =>
    target.addEventListener('downloadprogress', ({ loaded }) => onProgress(loaded));
  (await LanguageModel.create({ ...browserModelUse, monitor, signal })).destroy();
}

const failing = (problem: Problem, said?: string): Ending => ({ finish: 'error', failure: { problem, said } });

export const send: Sender = async ({ messages, settings, schema, tools }, sink, signal) => {
  if (messages.some(({ images }) => images?.length)) return failing(cannotSee(name));
  if (tools) return failing(noTools(name));
  // A session would start the download, if the browser has dropped its model since.
  if ((await browserModelState()) !== 'available') return failing(noBrowserModel());
  for (const setting of Object.keys(settings) as (keyof Sampling)[])
    sink.note(notAsWritten(setting, 'the browser’s model takes no settings from a page'));

  const turns = turnsOf(messages);
  let session: LanguageModel | undefined;
  let [hasBegun, hasOverflowed] = [false, false];
  try {
    session = await LanguageModel.create({ ...browserModelUse, initialPrompts: turns.slice(0, -1), signal });
    // It makes room by forgetting the oldest turns, and goes on as if all were well.
    session.addEventListener('contextoverflow', () => (hasOverflowed = true));
    // The prompt describes the type already.
    const constraint = schema && { responseConstraint: schema, omitResponseConstraintInput: true };
    const reader = session.promptStreaming(turns.slice(-1), { ...constraint, signal }).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      hasBegun = true;
      sink.write('text', next.value);
    }
    return hasOverflowed ? failing(promptTooLong()) : { finish: 'stop' };
  } catch (thrown) {
    const { name: kind, message } = thrown as Error;
    if (kind === 'QuotaExceededError') return failing(hasBegun ? cutOff(undefined) : promptTooLong());
    return failing(browserModelFailed(message), kind === 'NotSupportedError' && session ? 'schema' : undefined);
  } finally {
    session?.destroy();
  }
};
