// The catalogue of what can go wrong in a run. Codes are stable. Messages are stored and may be shared, so they name
// no address and no key. `said` is the server's own explanation, with the key already taken out.

import { listNames } from '../core/base/names.ts';
import type { Diagnostic } from '../core/base/diagnostic.ts';
import { limits } from '../core/base/limits.ts';
import type { Problem } from '../core/base/problem.ts';
import { providerIds, type ProviderId } from '../core/base/settings.ts';
import type { Cap } from '../core/records/settings.ts';
import { count } from '../core/text/figures.ts';
import { providers } from './providers/table.ts';

function problem(code: string, message: string, said?: string): Problem {
  return { code, message: said ? `${message} The server said: “${said}”` : message };
}

/** A provider's name, to open a sentence. */
function subject(provider: ProviderId): string {
  return provider === 'device' ? 'The model on this device' : providers[provider].label;
}

/** A provider's name, within a sentence. */
function object(provider: ProviderId): string {
  if (provider === 'device') return 'the model on this device';
  if (provider === 'browser') return 'this browser’s model';
  return provider === 'custom' ? 'your server' : providers[provider].label;
}

export function seconds(ms: number): string {
  return `${Number((ms / 1000).toFixed(ms < 1000 ? 3 : 1))} s`;
}

// Before any call

export function compileErrors(first: Diagnostic, total: number, namesFile: boolean): Problem {
  const line = `Line ${first.line}${namesFile ? ` of \`${first.file}\`` : ''}`;
  const where = first.input ? `The input \`${first.input}\`` : line;
  return problem(
    'compile-error',
    `Nothing was sent: the prompt has ${count(total, 'error')}. ${where}: ${first.message}`,
  );
}

export function missingInputs(names: string[]): Problem {
  const list = new Intl.ListFormat('en').format(names.map((name) => `\`${name}\``));
  return problem('missing-input', `Nothing was sent: ${list} ${names.length === 1 ? 'needs' : 'need'} a value.`);
}

export function onlyAPart(): Problem {
  return problem(
    'only-a-part',
    'Nothing was sent: this file has no text of its own. Run a prompt that includes or extends it.',
  );
}

export function noModel(): Problem {
  return problem('no-model', 'No model is chosen. Choose one for this run, or name one in the file with `@model`.');
}

export function unknownProvider(name: string): Problem {
  return problem(
    'unknown-provider',
    `\`${name}\` does not start with a provider. There are ${providerIds.join(', ')}.`,
  );
}

export function notAModel(): Problem {
  return problem(
    'not-a-model',
    '`model` must be a name such as `openai/gpt-5`, or a language model of the `ai` package.',
  );
}

export function noModelId(provider: ProviderId): Problem {
  const id = provider === 'azure' ? 'your-deployment' : 'its-name';
  return problem('no-model-id', `${subject(provider)} has no usual model. Name one, as in \`${provider}/${id}\`.`);
}

export function noKey(provider: ProviderId): Problem {
  const variable = providers[provider].keyVariables?.[0];
  return problem('no-key', `${subject(provider)} needs a key. Outside the playground it is read from \`${variable}\`.`);
}

export function badKey(provider: ProviderId): Problem {
  return problem('bad-key', `The key for ${object(provider)} holds a character that no key has. Copy it again.`);
}

export function noAddress(provider: ProviderId): Problem {
  const { sampleUrl, urlVariable } = providers[provider];
  return problem(
    'no-address',
    `${subject(provider)} needs an address, such as \`${sampleUrl}\`. Outside the playground it is read from \`--base-url\` or \`${urlVariable}\`.`,
  );
}

export function notChosen(provider: ProviderId): Problem {
  return problem('not-chosen', `${subject(provider)} is not called until you have chosen it once in the model picker.`);
}

export function badAddress(provider: ProviderId): Problem {
  const { baseUrl, sampleUrl } = providers[provider];
  return problem(
    'bad-address',
    `The address of ${object(provider)} must look like \`${baseUrl ?? sampleUrl}\`, with no user name, password or \`?\`.`,
  );
}

export function nobodyToAsk(): Problem {
  return problem('nobody-to-ask', 'Copy and paste needs a person to paste the reply. Choose another model.');
}

export function playgroundOnly(): Problem {
  return problem(
    'playground-only',
    '`device` runs a model inside the playground. Elsewhere, serve the same file with `llama-server --port 8080 -m` and use `llamacpp`.',
  );
}

export function notOnDevice(id: string): Problem {
  return problem(
    'not-on-device',
    `\`${id}\` is not on this device. Download it, or choose its file, under “On this device” in the model picker.`,
  );
}

export function noBrowserModel(): Problem {
  return problem(
    'not-on-device',
    'The browser’s own model is not here. It runs only in the playground, in a Chrome or Edge that has downloaded it: see the model picker.',
  );
}

export function callLimit(calls: number, needed?: number): Problem {
  const cause = needed
    ? `With this list the run needs at least ${count(needed, 'call')}, and its limit is ${calls.toLocaleString('en')}, so none of the list was sent.`
    : `The run reached its limit of ${count(calls, 'call')}.`;
  return problem('call-limit', `${cause} \`--max-calls\` raises it.`);
}

export function capReached({ calls, tokens }: Cap): Problem {
  return problem('cap-reached', `The run ended at its cap of ${count(calls, 'call')} or ${count(tokens, 'token')}.`);
}

export function notLoaded(provider: ProviderId): Problem {
  return problem(
    'not-loaded',
    `The code that talks to ${object(provider)} could not be loaded. Check the network, then reload.`,
  );
}

// No answer

const llamaAdvice =
  'Start it with `llama-server -m your-model.gguf --port 8080`, or check the port in the address: by default newer builds listen on 9931.';

export function unreachable(provider: ProviderId, cause?: string): Problem {
  const advice =
    providers[provider].kind === 'server' ? 'that it is running, and its address' : 'the network and the address';
  const remedy = provider === 'llamacpp' ? llamaAdvice : `Check ${advice}.`;
  return problem('unreachable', `Could not reach ${object(provider)}${cause ? ` (${cause})` : ''}. ${remedy}`);
}

export function originRefused(provider: ProviderId, origin: string, isDenied = false): Problem {
  const down = `${subject(provider)} is not running, or it refuses requests from this page.`;
  const messages: Partial<Record<ProviderId, string>> = {
    ollama: `${down} Start it with \`OLLAMA_ORIGINS=${origin} ollama serve\`, or open the playground with \`parlance serve\`.`,
    lmstudio: `${down} Start it with \`lms server start --cors\`, or turn on “Enable CORS” in its server settings.`,
    llamacpp: `${down} ${llamaAdvice}`,
    custom: `${down} Check the address, and that it allows the origin \`${origin}\` (CORS). Or use \`parlance run\`.`,
  };
  const hosted = `${subject(provider)} could not be reached, or it refuses requests from this page (CORS). Check the network, the address and the key, or use \`parlance run\`.`;
  const permission = isDenied ? ' If that does not help, allow local network access in the site settings.' : '';
  return problem('origin-refused', (messages[provider] ?? hosted) + permission);
}

export function loopbackDenied(): Problem {
  return problem(
    'loopback-denied',
    'The browser does not let this page reach your own machine. Allow local network access in the site settings beside the address bar, or open the playground with `parlance serve`.',
  );
}

export function insecureAddress(provider: ProviderId): Problem {
  return problem(
    'insecure-address',
    `Could not reach ${object(provider)}: browsers keep an https page from calling an http address. Use https, or open the playground with \`parlance serve\`.`,
  );
}

export function offline(): Problem {
  return problem('offline', 'This device is offline. Reconnect, or choose a model on your own machine.');
}

export function timeout(provider: ProviderId, ms: number): Problem {
  return problem('timeout', `${subject(provider)} did not finish within ${seconds(ms)}. \`@timeout\` allows longer.`);
}

// A refusal

export function redirected(provider: ProviderId): Problem {
  return problem(
    'redirected',
    `${subject(provider)} answered with a redirect, which is never followed with a key. Give the address that it leads to.`,
  );
}

export function wrongKey(provider: ProviderId, hasKey: boolean, said?: string): Problem {
  const message = hasKey
    ? 'did not accept the key. Check that it is whole and still valid.'
    : 'asks for a key, and none is set.';
  return problem('wrong-key', `${subject(provider)} ${message}`, said);
}

export function forbidden(provider: ProviderId, said?: string): Problem {
  return problem(
    'forbidden',
    `${subject(provider)} does not allow this request. Check what the key and its account may use.`,
    said,
  );
}

export function browserForbidden(provider: ProviderId, said?: string): Problem {
  return problem(
    'origin-refused',
    `${subject(provider)} does not allow this account to call from a browser. Use \`parlance run\`.`,
    said,
  );
}

export function unknownModel(provider: ProviderId, id: string, said?: string): Problem {
  const advice =
    provider === 'ollama' ? 'Fetch it with `ollama pull`, or choose another.' : 'Check its name, or choose another.';
  return problem('unknown-model', `${subject(provider)} has no model \`${id}\`. ${advice}`, said);
}

export function wrongAddress(provider: ProviderId, said?: string): Problem {
  return problem(
    'wrong-address',
    `${subject(provider)} has nothing at that address. Check it: most end in \`/v1\`.`,
    said,
  );
}

export function quota(provider: ProviderId, said?: string): Problem {
  return problem(
    'quota',
    `The account at ${object(provider)} is out of credit or quota. Check its billing, or choose another provider.`,
    said,
  );
}

export function rateLimited(provider: ProviderId, waitMs: number | undefined, said?: string): Problem {
  const when = waitMs ? `in ${seconds(waitMs)}` : 'in a moment';
  return problem('rate-limited', `${subject(provider)} is getting too many requests. Try again ${when}.`, said);
}

export function promptTooLong(said?: string): Problem {
  return problem(
    'prompt-too-long',
    'The prompt is too long for this model. Shorten it, or choose a model with a larger context.',
    said,
  );
}

export function beyondRateLimit(provider: ProviderId, said?: string): Problem {
  return problem(
    'prompt-too-long',
    `This one request has more tokens than the account at ${object(provider)} may use in a minute. Shorten the prompt, lower \`@max_tokens\`, or raise the account's limit.`,
    said,
  );
}

export function promptFiltered(provider: ProviderId, said?: string): Problem {
  return problem('filtered', `${subject(provider)} refused the prompt because of its content. Reword it.`, said);
}

export function noTools(model: string, said?: string): Problem {
  return problem(
    'no-tools',
    `\`${model}\` cannot call tools. Choose a model that can, or add one as a \`@fallback\`.`,
    said,
  );
}

export function promptCut(tokensRead: number): Problem {
  return problem(
    'prompt-too-long',
    `Ollama read only ${tokensRead.toLocaleString('en')} tokens of the prompt, which is longer than its context, so its reply is not accepted. Shorten the prompt, or start Ollama with a larger \`OLLAMA_CONTEXT_LENGTH\`.`,
  );
}

export function badRequest(provider: ProviderId, status: number, said?: string): Problem {
  return problem(
    'bad-request',
    `${subject(provider)} refused the request (HTTP ${status}). Check the settings in the file.`,
    said,
  );
}

export function serverError(provider: ProviderId, status: number, said?: string): Problem {
  return problem(
    'server-error',
    `${subject(provider)} had a fault of its own (HTTP ${status}). Try again, or add a \`@fallback\`.`,
    said,
  );
}

// An answer that is not a whole reply

export function webPage(): Problem {
  return problem(
    'web-page',
    'A web page came back instead of a reply. Check the address, and whether this network wants you to log in.',
  );
}

export function unreadable(provider: ProviderId): Problem {
  return problem(
    'unreadable',
    `What ${object(provider)} sent is not in the form that was expected. Check the address and the provider.`,
  );
}

export function streamError(provider: ProviderId, said?: string): Problem {
  return problem('stream-error', `${subject(provider)} reported an error while replying. Run it again.`, said);
}

export function givenModelFailed(said: string): Problem {
  return problem('model-failed', `The model object failed. ${said}`.trim());
}

export function connectionLost(provider: ProviderId): Problem {
  return problem(
    'connection-lost',
    `The connection to ${object(provider)} broke before the reply was complete. Run it again.`,
  );
}

export function endedEarly(provider: ProviderId): Problem {
  return problem('ended-early', `${subject(provider)} stopped sending before the reply was complete. Run it again.`);
}

export function stalled(provider: ProviderId, ms: number): Problem {
  return problem(
    'stalled',
    `${subject(provider)} began a reply and then sent nothing for ${seconds(ms)}. Run it again.`,
  );
}

export function cutOff(maxTokens: number | undefined): Problem {
  const limit = maxTokens === undefined ? "the model's token limit" : `the limit of ${count(maxTokens, 'token')}`;
  return problem('cut-off', `The reply was cut off at ${limit}. Raise \`@max_tokens\`, or ask for less.`);
}

export function filtered(provider: ProviderId): Problem {
  return problem(
    'filtered',
    `${subject(provider)} refused or filtered the reply because of its content. Reword the prompt.`,
  );
}

export function emptyReply(): Problem {
  return problem('empty-reply', 'The reply was empty. Run it again, or check that `@stop` does not end it at once.');
}

export function replyTooLong(): Problem {
  return problem(
    'reply-too-long',
    `The reply passed the limit of ${count(limits.outputCharacters, 'character')}. Set \`@max_tokens\`.`,
  );
}

// A whole reply that will not do

export function checksFailed([first, ...others]: Problem[], repairs: number): Problem {
  const after = repairs ? ` after ${count(repairs, 'repair')}` : '';
  const more = others.length
    ? ` There ${others.length === 1 ? 'is' : 'are'} ${count(others.length, 'more problem')}.`
    : '';
  return problem('checks-failed', `The reply failed its checks${after}. ${first?.message}${more}`);
}

export function notSent(cause: Problem): Problem {
  return problem(cause.code, `Not sent, as the requests before it failed. ${cause.message}`);
}

export function judgeFailed(cause: Problem): Problem {
  return problem('judge-failed', `The reply could not be judged, so it is not accepted. ${cause.message}`);
}

// Images and audio

export function cannotSee(model: string, said?: string): Problem {
  return problem(
    'cannot-see',
    `\`${model}\` cannot see images. Choose a model that can, or add one as a \`@fallback\`.`,
    said,
  );
}

export function imageRefused(provider: ProviderId, said?: string): Problem {
  return problem(
    'image-refused',
    `${subject(provider)} refused the request's images. Try smaller ones, as PNG or JPEG, or another model.`,
    said,
  );
}

export function tooManyImages(most: number, megabytes: number): Problem {
  return problem(
    'too-many-images',
    `Nothing was sent: a request holds at most ${most} images, and ${megabytes} MB of them.`,
  );
}

export function imageGone(path: string): Problem {
  return problem('image-gone', `Nothing was sent: \`${path}\` is no longer the image that the prompt was made with.`);
}

export function badAudio(path: string, reason: string): Problem {
  return problem('bad-audio', `\`${path.slice(0, 200)}\` cannot be transcribed. ${reason}`);
}

export function badLanguage(language: string): Problem {
  return problem(
    'bad-arguments',
    `\`${language.slice(0, 40)}\` is no language. Give a name or a code, such as \`German\` or \`de\`.`,
  );
}

export function cannotTranscribe(provider?: ProviderId, said?: string): Problem {
  const cause = provider
    ? `${subject(provider)} does not transcribe audio.`
    : 'No model is chosen to transcribe audio.';
  return problem(
    'cannot-transcribe',
    `${cause} OpenAI, Groq and OpenRouter do, and so does a speech server of your own, such as whisper.cpp's. Choose one under “Audio” in the model picker. Outside the playground, set \`PARLANCE_SPEECH_MODEL\`, as in \`groq\` or \`custom/its-name\`.`,
    said,
  );
}

export function cannotTranslate(model: string): Problem {
  return problem(
    'cannot-transcribe',
    `\`${model}\` does not translate audio. \`openai/whisper-1\`, \`groq/whisper-large-v3\` and whisper.cpp do.`,
  );
}

export function audioRefused(provider: ProviderId, said?: string): Problem {
  return problem(
    'audio-refused',
    `${subject(provider)} did not take the recording. Check the speech model's name, or try a shorter file, as MP3 or WAV.`,
    said,
  );
}

export function noSpeech(path: string): Problem {
  return problem('no-speech', `No speech was found in \`${path}\`.`);
}

// Tasks and tools

export function inTask(id: string, { code, message }: Problem, item?: { index: number; failed: number }): Problem {
  const others = item && item.failed > 1 ? `, one of ${item.failed} that failed` : '';
  return problem(code, `${item ? `Item ${item.index + 1} of` : 'In'} \`${id}\`${others}: ${message}`);
}

export function taskError(message: string): Problem {
  return problem('task-error', message);
}

export function loopLimit(from: string, head: string, rounds: number): Problem {
  return problem(
    'loop-limit',
    `The loop from \`${from}\` back to \`${head}\` did not end within ${count(rounds, 'round')}. \`@rounds\` in \`${head}\` allows more.`,
  );
}

export function tooManyToolRounds(): Problem {
  return problem('tool-rounds', `The model still asked for tools after ${limits.toolRounds} rounds of them.`);
}

export function tooManyToolCalls(): Problem {
  return problem('tool-calls', `It was not run: at most ${limits.toolCallsAtOnce} tools can be called at once.`);
}

export function toolNotOffered(name: string, offered: string[]): Problem {
  return problem('unknown-tool', `There is no tool \`${name.slice(0, 80)}\`. There is ${listNames(offered)}.`);
}

export function badArguments(name: string, problems: Problem[]): Problem {
  return problem(
    'bad-arguments',
    `The arguments of \`${name}\` do not fit. ${problems.map(({ message }) => message).join(' ')}`,
  );
}

export function toolFailed(name: string, reason: string): Problem {
  return problem('tool-failed', `\`${name}\` failed. ${reason.slice(0, 2000)}`);
}

export function toolOutcomeUnknown(name: string, reason = 'No answer came.'): Problem {
  return problem('outcome-unknown', `\`${name}\` was sent, and may have taken effect. ${reason.slice(0, 2000)}`);
}

export function toolNotSentAgain(name: string, inCase: boolean): Problem {
  const remedy = inCase ? ' A new run of the cases sends it.' : '';
  return problem(
    'not-sent-again',
    `This call of \`${name}\` was sent before, and may have taken effect. It was not sent again.${remedy}`,
  );
}

export function toolRefused(name: string): Problem {
  return problem('tool-refused', `This call of \`${name}\` was not allowed, so it was not made.`);
}

export function toolRefusedInCase(name: string, inPage: boolean): Problem {
  const allow = inPage ? 'Run the prompt once and choose “Always allow here”' : `Allow it with \`--allow ${name}\``;
  return problem(
    'tool-refused',
    `\`${name}\` is not allowed, so the case could not be tried. ${allow}, or give its result in the case, as \`${name} = …\`.`,
  );
}

export function toolUnanswered(name: string, inCase: boolean): Problem {
  return inCase
    ? problem('no-stand-in', `Nothing stands behind \`${name}\`. Give its result in the case, as \`${name} = …\`.`)
    : problem('nobody-to-ask', `Nothing stands behind \`${name}\`, and there is nobody to ask for its result.`);
}
