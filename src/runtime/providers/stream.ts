import type { CallWarning } from 'ai';
import { APICallError, InvalidResponseDataError } from 'ai';
import { isObject, own } from '../../core/base/json.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { endingWithReply } from './event-stream.ts';
import type { Ending, Failure, Prompt, Sampling, Sink } from './exchange.ts';
import { quoteServer, refusalFailure, silenceFailure } from './failure.ts';
import { guardedFetch } from './fetch.ts';
import { fitSettings, notAsWritten } from './fit-settings.ts';
import { imageProblem, imageRefusal, type ImageData } from './images.ts';
import { costOf, type ModelFacts } from './model-facts.ts';
import type { Model, Prepare, Prepared } from './protocols/protocol.ts';
import type { RemoteTarget } from './target.ts';
import { CallCollector } from './tool-turns.ts';
import { turnsOf } from './turns.ts';

interface StreamRequest {
  target: RemoteTarget;
  facts?: ModelFacts;
  prepare: Prepare;
  prompt: Prompt;
  sink: Sink;
  signal: AbortSignal;
  host: Host;
  imageData: ImageData;
}

/** All that was seen of one request. */
export interface Trace extends Omit<Ending, 'failure'> {
  response?: Response;
  error?: unknown;
  /** The event that told of the error, as the server wrote it. The SDK keeps only some of its fields. */
  errorEvent?: unknown;
  /** Whether the connection broke or reading the stream threw, as against the stream telling of an error. */
  broke?: boolean;
  hasBegun?: boolean;
  hasText?: boolean;
}

/** Sends one request and streams its reply into the sink. It neither throws nor retries. */
export async function stream(job: StreamRequest): Promise<Ending> {
  const problem = imageProblem(job.prompt.messages, job.imageData);
  if (problem) return { finish: 'error', failure: { problem } };
  const trace: Trace = { finish: 'other' };
  try {
    await read(job, trace);
  } catch (error) {
    if (trace.error === undefined) Object.assign(trace, { error, broke: trace.broke || trace.hasBegun });
  }
  return endingOf(trace, await failureOf(trace, job));
}

export function endingOf({ finish, usage, cost, toolCalls, error }: Trace, failure: Failure | undefined): Ending {
  return {
    finish: error === undefined && finish !== 'other' ? finish : 'error',
    usage,
    cost,
    toolCalls,
    failure,
  };
}

async function read(job: StreamRequest, trace: Trace): Promise<void> {
  const { target, facts, prompt, sink } = job;
  const send = guardedFetch(target, job.host);
  const fitted = fitSettings(prompt.settings, target.id, facts, sink.note);
  const prepared = job.prepare({
    target,
    settings: fitted,
    tools: prompt.tools,
    facts,
    hasOpening: !!prompt.openingEnd,
    async fetch(url, init) {
      trace.response = await send(url, init);
      return endingWithReply(trace.response, () => (trace.broke = true));
    },
  });
  if (prepared.note) sink.note(prepared.note);
  await readStream(prepared, { ...fitted, ...prepared.settings }, job, trace);
}

export async function readStream(
  prepared: Omit<Prepared, 'model'> & { model: Pick<Model, 'doStream'> },
  settings: Omit<Sampling, 'reasoning'>,
  job: Omit<StreamRequest, 'target' | 'prepare' | 'host'> & { target: { id: string } },
  trace: Trace,
): Promise<void> {
  const { target, facts, prompt, sink } = job;
  const { schema, tools } = prompt;
  // Not `streamText`, whose chain of streams for steps and tools would double what a short call costs us.
  const { stream } = await prepared.model.doStream({
    prompt: turnsOf(prompt, job.imageData, prepared.cacheMark),
    tools: tools?.map(({ name, description, parameters }) => ({
      type: 'function',
      name,
      description,
      inputSchema: parameters,
      strict: prepared.strictTools,
    })),
    temperature: settings.temperature,
    topP: settings.topP,
    topK: settings.topK,
    maxOutputTokens: settings.maxTokens,
    stopSequences: settings.stop,
    seed: settings.seed,
    responseFormat: schema && { type: 'json', schema },
    providerOptions: prepared.options,
    includeRawChunks: true,
    abortSignal: job.signal,
  });
  trace.hasBegun = true;

  // Safari cannot iterate over a stream.
  const reader = stream.getReader();
  const collector = tools && new CallCollector(prepared.wantsReasoningBack);
  let event: unknown;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const part = next.value;
    collector?.take(part);
    if (part.type === 'text-delta') {
      trace.hasText ||= part.delta !== '';
      sink.write('text', part.delta);
    } else if (part.type === 'reasoning-delta') {
      sink.write('reasoning', part.delta);
    } else if (part.type === 'tool-input-start' || part.type === 'tool-input-delta') {
      sink.progress?.();
    } else if (part.type === 'raw') {
      event = part.rawValue;
    } else if (part.type === 'stream-start') {
      for (const note of part.warnings.flatMap((warning) => warningNote(warning, target.id) ?? [])) sink.note(note);
    } else if (part.type === 'error') {
      trace.error ??= part.error ?? '';
      trace.errorEvent ??= event;
    } else if (part.type === 'finish') {
      const { total: input = 0, cacheRead, cacheWrite } = part.usage.inputTokens;
      const { total: output = 0 } = part.usage.outputTokens;
      trace.finish = prepared.hasEnded?.(part) === false ? 'other' : part.finishReason.unified;
      trace.toolCalls = collector?.calls;
      if (input || output) trace.usage = { input: Math.max(0, input), output: Math.max(0, output) };
      const { cost, ...billed } = prepared.billed?.(part) ?? {};
      trace.cost = cost ?? (trace.usage && costOf(facts, { ...trace.usage, cacheRead, cacheWrite, ...billed }));
    }
  }
}

/** Of a reply with no error. Only a whole one has no failure, and `otherwise` is for a reason that explains nothing. */
export function failureOfFinish(
  { finish, toolCalls }: Trace,
  prompt: Prompt,
  provider: ProviderId,
  otherwise: Failure,
): Failure | undefined {
  if (finish === 'stop' || (finish === 'tool-calls' && toolCalls)) return undefined;
  if (finish === 'length') return { problem: problems.cutOff(prompt.settings.maxTokens) };
  return finish === 'content-filter' ? { problem: problems.filtered(provider) } : otherwise;
}

async function failureOf(trace: Trace, { target, prompt, host }: StreamRequest): Promise<Failure | undefined> {
  const { response, error, finish } = trace;
  const { provider } = target;
  if (!response) return silenceFailure(error, target, host);
  const endedEarly = { problem: problems.endedEarly(provider), transient: true };
  const ofFinish = error === undefined ? failureOfFinish(trace, prompt, provider, endedEarly) : endedEarly;
  if (ofFinish !== endedEarly) return ofFinish;

  const { headers } = response;
  const callError = APICallError.isInstance(error) && !trace.broke ? error : undefined;
  const body = callError?.responseBody ?? JSON.stringify(trace.errorEvent ?? '');
  const refused = (status: number): Failure => {
    const refusal = { status, headers, body };
    const problem = prompt.messages.some(({ images }) => images?.length) && imageRefusal(refusal, target, host);
    return problem ? { problem } : refusalFailure(refusal, target, host);
  };
  if (!response.ok) return refused(response.status);
  if (!trace.hasText && headers.get('content-type')?.includes('html')) return { problem: problems.webPage() };
  if (isGarbled(error)) return { problem: problems.unreadable(provider), transient: trace.hasText };
  if (trace.broke || error instanceof TypeError) return { problem: problems.connectionLost(provider), transient: true };
  if (error === undefined ? finish !== 'error' : InvalidResponseDataError.isInstance(error)) return endedEarly;
  // A refusal can also come inside a stream. It then bears the status that it would have had.
  const status = callError?.statusCode ?? statusIn(trace.errorEvent);
  if (status >= 400 && status < 500) return refused(status);
  const said = quoteServer(trace.errorEvent, target, host) ?? quoteServer(error, target, host);
  return { problem: problems.streamError(provider, said), transient: true, said };
}

/** Groq calls it `status_code`, and OpenRouter and llama.cpp `code`. */
function statusIn(event: unknown): number {
  return isObject(event) && isObject(event.error) ? Number(event.error.status_code ?? event.error.code) : 0;
}

/** Anthropic's package wraps an error in a stream's first event, and leaves only its name to go by. */
function isGarbled(error: unknown): boolean {
  const text = APICallError.isInstance(error) ? error.responseBody : error instanceof Error && error.name;
  return /AI_(JSONParse|TypeValidation)Error/.test(text || '');
}

/** The SDK's names for our settings. */
const settingsByFeature: Record<string, keyof Sampling> = {
  temperature: 'temperature',
  topP: 'topP',
  topK: 'topK',
  stopSequences: 'stop',
  seed: 'seed',
  reasoningEffort: 'reasoning',
};

/** Tells the author where the SDK sent something other than what the file says. */
export function warningNote(warning: CallWarning, model: string): string | undefined {
  if (warning.type === 'other') return warning.message;
  // We ask for the summary ourselves, and the warning on the effort says the same.
  if (warning.feature === 'reasoningSummary') return undefined;
  const setting = own(settingsByFeature, warning.feature);
  if (!setting || warning.type !== 'unsupported') return warning.details;
  const reason = warning.details?.replace(warning.feature, 'it').replace(/\.$/, '') ?? `\`${model}\` does not take it`;
  return notAsWritten(setting, reason);
}
