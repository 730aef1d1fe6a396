import { asOneText } from '../../core/base/message.ts';
import type { Replay } from '../call/replay.ts';
import { unlessAborted } from '../clock.ts';
import type { Host } from '../host.ts';
import { nobodyToAsk } from '../problems.ts';
import type { Sender } from './exchange.ts';

/** Gives the prompt back. */
export const echo: Sender = async ({ messages }, sink) => {
  sink.write('text', asOneText(messages));
  return { finish: 'stop' };
};

/** The person carries the prompt to a chat site, and its reply back. */
export function paste({ ask }: Host, why: string, replay?: Replay): Sender {
  return async ({ messages, settings, tools }, sink, signal) => {
    if (!ask.reply) return { finish: 'error', failure: { problem: nobodyToAsk() } };
    if (Object.keys(settings).length > 0) sink.note("The file's model settings do not reach a chat site.");
    const inWords = tools && (await import('../tools/in-words.ts'));
    const told = inWords ? inWords.withTools(messages, tools) : messages;
    const reply = replay?.replyTo(messages) ?? (await unlessAborted(ask.reply(told, signal, why), signal)) ?? '';
    sink.write('text', reply);
    const toolCalls = inWords?.callsIn(reply, `call${messages.length}`);
    return { finish: toolCalls ? 'tool-calls' : 'stop', toolCalls };
  };
}
