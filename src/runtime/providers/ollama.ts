import { promptTokens } from '../../core/text/tokens.ts';
import { promptCut } from '../problems.ts';
import type { Prompt, Sender } from './exchange.ts';

/** Half of the smallest context that Ollama uses unless it is told to. */
const surelyFits = 1024;
const padding = ' and so on'.repeat(3);
const silent = { write() {}, note() {} };

/**
 * Ollama drops the oldest turns of a prompt that outgrows its context, then cuts what is left, and replies as if all
 * were well. Its OpenAI protocol cannot forbid that, and our estimate of tokens is too rough to show it. So a long
 * prompt is sent once more, for one token, with a few words added to its oldest turn. If Ollama then reads no more than
 * it did before, it was not reading all of it.
 */
export function refusingCutPrompts(send: Sender): Sender {
  return async (prompt, sink, signal) => {
    const ending = await send(prompt, sink, signal);
    const read = ending.usage?.input;
    if (!read || !mayBeCut(prompt, read)) return ending;
    const oldest = prompt.messages.findIndex(({ role }) => role !== 'system');
    const messages = prompt.messages.map((turn, at) => (at === oldest ? { ...turn, text: turn.text + padding } : turn));
    const probe = await send({ ...prompt, messages, settings: { ...prompt.settings, maxTokens: 1 } }, silent, signal);
    if (!probe.usage) return { ...ending, failure: ending.failure ?? probe.failure };
    return probe.usage.input > read ? ending : { ...ending, failure: { problem: promptCut(read) } };
  };
}

/** A single turn is cut to the context or to about half of it, and contexts have round sizes. */
function mayBeCut({ messages }: Prompt, read: number): boolean {
  const estimate = promptTokens(messages);
  if (Math.max(read, estimate) < surelyFits) return false;
  const isRound = [256, 50].some((step) => (read + 4) % step <= 8);
  return isRound || read < estimate * 0.9 || messages.filter(({ role }) => role !== 'system').length > 1;
}
