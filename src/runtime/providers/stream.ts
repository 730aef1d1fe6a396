import type { CallWarning } from 'ai';
import { APICallError, InvalidResponseDataError } from 'ai';
import { own } from '../../core/base/json.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { endingWithReply } from './event-stream.ts';
import type { Ending, Failure, Prompt, Sink } from './exchange.ts';
import { quoteServer, refusalFailure, silenceFailure } from './failure.ts';
import { guardedFetch } from './fetch.ts';
import { imageProblem, imageRefusal, partsOf, type ImageData } from './images.ts';
import type { Prepare } from './protocols/protocol.ts';
import type { RemoteTarget } from './target.ts';
import { CallCollector, turnOf } from './tool-turns.ts';

interface StreamRequest {
  target: RemoteTarget;
  prepare: Prepare;
  prompt: Prompt;
  sink: Sink;
  signal: AbortSignal;
  host: Host;
  imageData: ImageData;
}

/** All that was seen of one request. */
interface Trace extends Omit<Ending, 'failure'> {
  response?: Response;
  error?: unknown;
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
  const { finish, usage, cachedTokens, toolCalls, error } = trace;
  const failure = await failureOf(trace, job);
  return {
    finish: error === undefined && finish !== 'other' ? finish : 'error',
    usage,
    cachedTokens,
    toolCalls,
    failure,
  };
}

async function read(job: StreamRequest, trace: Trace): Promise<void> {
  const { target, prompt, sink } = job;
  const { settings, schema } = prompt;
  const send = guardedFetch(target, job.host);
  const prepared = job.prepare(target, settings, async (url, init) => {
    trace.response = await send(url, init);
    return endingWithReply(trace.response, () => (trace.broke = true));
  });
  if (prepared.note) sink.note(prepared.note);

  // Not `streamText`, whose chain of streams for steps and tools would double what a short call costs us.
  const { stream } = await prepared.model.doStream({
    prompt: prompt.messages.map((message) =>
      message.role === 'user' && message.images?.length
        ? { role: 'user', content: partsOf(message, job.imageData) }
        : turnOf(message),
    ),
    tools: prompt.tools?.map(({ name, description, parameters }) => ({
      type: 'function',
      name,
      description,
      inputSchema: parameters,
    })),
    temperature: settings.temperature,
    topP: settings.topP,
    topK: prepared.carriesTopK ? undefined : settings.topK,
    maxOutputTokens: settings.maxTokens,
    stopSequences: settings.stop,
    seed: settings.seed,
    responseFormat: schema && { type: 'json', schema },
    providerOptions: prepared.options,
    abortSignal: job.signal,
  });
  trace.hasBegun = true;

  // Safari cannot iterate over a stream.
  const reader = stream.getReader();
  const collector = prompt.tools && new CallCollector();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const part = next.value;
    collector?.take(part);
    if (part.type === 'text-delta') {
      trace.hasText ||= part.delta !== '';
      sink.write('text', part.delta);
    } else if (part.type === 'reasoning-delta') {
      sink.write('reasoning', part.delta);
    } else if (part.type === 'stream-start') {
      for (const note of part.warnings.flatMap((warning) => warningNote(warning, target.id) ?? [])) sink.note(note);
    } else if (part.type === 'error') {
      trace.error ??= part.error ?? '';
    } else if (part.type === 'finish') {
      const { total: input = 0, cacheRead } = part.usage.inputTokens;
      const { total: output = 0 } = part.usage.outputTokens;
      trace.finish = part.finishReason.unified;
      trace.cachedTokens = cacheRead;
      trace.toolCalls = collector?.calls;
      if (input || output) trace.usage = { input: Math.max(0, input), output: Math.max(0, output) };
    }
  }
}

async function failureOf(trace: Trace, { target, prompt, host }: StreamRequest): Promise<Failure | undefined> {
  const { response, error, finish } = trace;
  const { provider } = target;
  if (!response) return silenceFailure(error, target, host);
  if (error === undefined) {
    if (finish === 'stop' || (finish === 'tool-calls' && trace.toolCalls)) return undefined;
    if (finish === 'length') return { problem: problems.cutOff(prompt.settings.maxTokens) };
    if (finish === 'content-filter') return { problem: problems.filtered(provider) };
  }

  const { headers } = response;
  const callError = APICallError.isInstance(error) && !trace.broke ? error : undefined;
  const body = callError?.responseBody ?? '';
  const refused = (status: number): Failure => {
    const refusal = { status, headers, body };
    const problem = prompt.messages.some(({ images }) => images?.length) && imageRefusal(refusal, target, host);
    return problem ? { problem } : refusalFailure(refusal, target, host);
  };
  if (!response.ok) return refused(response.status);
  if (!trace.hasText && headers.get('content-type')?.includes('html')) return { problem: problems.webPage() };
  if (isGarbled(error)) return { problem: problems.unreadable(provider), transient: trace.hasText };
  if (trace.broke || error instanceof TypeError) return { problem: problems.connectionLost(provider), transient: true };
  if (error === undefined ? finish !== 'error' : InvalidResponseDataError.isInstance(error)) {
    return { problem: problems.endedEarly(provider), transient: true };
  }
  // A refusal can also come inside a stream. The SDK then gives it the status that it would have had.
  const status = callError?.statusCode ?? 0;
  if (status >= 400 && status < 500) return refused(status);
  const said = quoteServer(error, target, host);
  return { problem: problems.streamError(provider, said), transient: true, said };
}

/** Anthropic's package wraps an error in a stream's first event, and leaves only its name to go by. */
function isGarbled(error: unknown): boolean {
  const text = APICallError.isInstance(error) ? error.responseBody : error instanceof Error && error.name;
  return /AI_(JSONParse|TypeValidation)Error/.test(text || '');
}

/** The SDK's names for our settings. */
const directives: Record<string, string> = {
  temperature: '@temperature',
  topP: '@top_p',
  topK: '@top_k',
  stopSequences: '@stop',
  seed: '@seed',
  reasoningEffort: '@reasoning',
};

/** Tells the author where the SDK sent something other than what the file says. */
export function warningNote(warning: CallWarning, model: string): string | undefined {
  if (warning.type === 'other') return warning.message;
  // We ask for the summary ourselves, and the warning on the effort says the same.
  if (warning.feature === 'reasoningSummary') return undefined;
  const directive = own(directives, warning.feature);
  if (!directive || warning.type !== 'unsupported') return warning.details;
  const reason = warning.details?.replace(warning.feature, 'it').replace(/\.$/, '') ?? `\`${model}\` does not take it`;
  return `\`${directive}\` was not sent as written: ${reason}.`;
}
