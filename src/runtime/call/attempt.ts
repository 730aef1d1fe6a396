import type { ReplyEvent } from '../../core/records/run.ts';
import type { RunContext } from '../context.ts';
import { emptyReply, replyTooLong } from '../problems.ts';
import { onDevice } from '../providers/device/send.ts';
import type { Failure, OpeningEnd, Prompt, Sender, Sink } from '../providers/exchange.ts';
import { withExamplesFitted } from '../providers/example-form.ts';
import { imagesFrom } from '../providers/images.ts';
import { loadSender } from '../providers/load.ts';
import { echo, paste } from '../providers/no-model.ts';
import { refusingCutPrompts } from '../providers/ollama.ts';
import { isModel, type Target } from '../providers/target.ts';
import { ReplyBuffer } from './reply-buffer.ts';
import { defaultTimeoutMs, Watchdog } from './watchdog.ts';

export interface AttemptRequest {
  target: Target;
  prompt: Prompt;
  openingEnd?: OpeningEnd;
  why: string;
  timeoutMs?: number;
  note: Sink['note'];
}

export interface AttemptResult {
  reply: ReplyEvent;
  failure?: Failure;
}

async function senderFor({ target, why }: AttemptRequest, { host, where, replay }: RunContext): Promise<Sender> {
  if ('protocol' in target || 'model' in target) {
    const send = await loadSender(target, host, imagesFrom(where.workspace.files));
    return target.provider === 'ollama' ? refusingCutPrompts(send) : send;
  }
  if (target.provider === 'device') return onDevice(target, host);
  if (target.provider === 'browser' && host.browserModel) return host.browserModel;
  return target.provider === 'echo' ? echo : paste(host, why, replay);
}

/** Sends one request, and records it and its reply, whatever became of it. */
export async function attempt(request: AttemptRequest, context: RunContext): Promise<AttemptResult> {
  const { target, prompt, openingEnd, why, note } = request;
  const { host, recorder, scope, signal } = context;
  const send = await senderFor(request, context);
  const call = recorder.nextCall();
  recorder.record(scope, { type: 'request', call, why, model: target.name, ...prompt });

  // A person who is pasting may take as long as they like.
  const timeoutMs = isModel(target) ? (request.timeoutMs ?? defaultTimeoutMs) : undefined;
  const watchdog = new Watchdog(target.provider, timeoutMs, host.clock, signal);
  const buffer = new ReplyBuffer(call, context, target.provider !== 'echo');
  const write: Sink['write'] = (part, text) => {
    if (!text || buffer.isTooLong) return;
    watchdog.feed();
    buffer.write(part, text);
    if (buffer.isTooLong) watchdog.fail({ problem: replyTooLong() });
  };
  const sink = { write, note, progress: () => watchdog.feed() };
  const ending = await send({ ...withExamplesFitted(prompt), openingEnd }, sink, watchdog.signal).finally(() =>
    watchdog.release(),
  );

  const stopped = signal.aborted;
  const reply = buffer.close(stopped ? 'stopped' : watchdog.failure ? 'error' : ending.finish);
  const empty = reply.text.trim() === '' && !ending.toolCalls ? { problem: emptyReply() } : undefined;
  const failure = stopped ? undefined : (watchdog.failure ?? ending.failure ?? empty);
  if (ending.toolCalls && !failure) reply.toolCalls = ending.toolCalls;
  if (ending.usage) reply.usage = ending.usage;
  if (ending.cost !== undefined) reply.cost = ending.cost;
  if (failure) reply.error = failure.problem;
  recorder.record(scope, reply);
  return { reply, failure };
}
