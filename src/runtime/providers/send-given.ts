// Sends to a caller's own model object. Its requests are out of our sight, so a failure is told from what it throws.

import { isObject } from '../../core/base/json.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { redactError, secretsOf } from '../secrets.ts';
import type { Failure, Sender } from './exchange.ts';
import { refusalFailure, sentenceIn } from './failure.ts';
import { notAsWritten } from './fit-settings.ts';
import type { GivenModel } from './given-model.ts';
import { imageProblem, type ImageData } from './images.ts';
import type { FinishPart, Model, StreamPart } from './protocols/protocol.ts';
import { endingOf, failureOfFinish, readStream, type Trace } from './stream.ts';
import type { GivenTarget } from './target.ts';

export function sendGiven(target: GivenTarget, host: Host, imageData: ImageData): Sender {
  return async (prompt, sink, signal) => {
    const problem = imageProblem(prompt.messages, imageData);
    if (problem) return { finish: 'error', failure: { problem } };
    const { reasoning, ...settings } = prompt.settings;
    if (reasoning) sink.note(notAsWritten('reasoning', 'set it on the model object, whose provider has its own form'));
    const prepared = { model: inVersion3(target.model), options: {} };
    const trace: Trace = { finish: 'other' };
    await readStream(prepared, settings, { target, prompt, sink, signal, imageData }, trace).catch((error) => {
      trace.error ??= error ?? '';
    });
    if (trace.error !== undefined) return endingOf(trace, failureOfError(trace, target, host));
    const unfinished = { problem: problems.endedEarly('custom'), transient: true };
    return endingOf(trace, failureOfFinish(trace, prompt, 'custom', unfinished));
  };
}

/** The models of `ai` 5 differ, for us, only in how they tell of the end. */
function inVersion3(given: GivenModel): Pick<Model, 'doStream'> {
  const model = given as Model;
  if (given.specificationVersion !== 'v2') return model;
  const upgraded = (part: StreamPart): StreamPart => {
    if (part.type !== 'finish') return part;
    const usage = { inputTokens: { total: part.usage.inputTokens }, outputTokens: { total: part.usage.outputTokens } };
    return { ...part, finishReason: { unified: part.finishReason }, usage } as unknown as FinishPart;
  };
  return {
    async doStream(options) {
      const { stream } = await model.doStream(options);
      return {
        stream: stream.pipeThrough(new TransformStream({ transform: (part, to) => to.enqueue(upgraded(part)) })),
      };
    },
  };
}

function failureOfError({ error, hasBegun }: Trace, { id }: GivenTarget, host: Host): Failure {
  const {
    statusCode: status,
    responseHeaders,
    responseBody,
    url,
    isRetryable,
  } = isObject(error) ? error : ({} as never);
  const sentence = sentenceIn(error) ?? '';
  // We do not know its key, so we could not take it out of an answer that repeats it.
  if (status === 401 || ((status === 400 || status === 403) && /api.?key/i.test(sentence)))
    return { problem: problems.wrongKey('custom', true) };
  if (typeof status === 'number' && status >= 400) {
    const headers = new Headers(responseHeaders as Record<string, string> | undefined);
    const baseUrl = typeof url === 'string' && URL.canParse(url) ? url : 'https://unknown.invalid';
    const body = typeof responseBody === 'string' ? responseBody : sentence;
    return refusalFailure(
      { status, headers, body },
      { provider: 'custom', protocol: 'compatible', baseUrl, key: '', id },
      host,
    );
  }
  const said = redactError(sentence, secretsOf(host.connections)).slice(0, 400);
  return { problem: problems.givenModelFailed(said), transient: hasBegun || isRetryable === true };
}
