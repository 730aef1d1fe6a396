// One request to transcribe. Not through the SDK, which cannot translate and has no speech model for a compatible server.

import { tryJson } from '../../core/base/json.ts';
import type { MediaFile } from '../../core/compiler/media/open.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { heardSchema, type Heard } from '../speech/transcript.ts';
import type { Failure } from './exchange.ts';
import { quoteBody, refusalFailure, silenceFailure, type ErrorResponse } from './failure.ts';
import { guardedFetch, keyHeaders } from './fetch.ts';
import { providers } from './table.ts';
import type { RemoteTarget } from './target.ts';

interface SpeechJob {
  target: RemoteTarget;
  file: MediaFile;
  /** An ISO 639 code. Without it, the model finds the language. */
  language?: string;
  translate: boolean;
}

/** It neither throws nor retries, but asks again in another form where a server turns out to want that. */
export async function requestSpeech(job: SpeechJob, host: Host, signal: AbortSignal): Promise<Heard | Failure> {
  const { target, file, language, translate } = job;
  let hasAnswered = false;

  async function post(url: string, fields: Record<string, string>): Promise<ErrorResponse> {
    const form = new FormData();
    for (const [name, value] of Object.entries({ model: target.id, response_format: 'verbose_json', ...fields }))
      form.set(name, value);
    // Servers tell the format by the name, so it is the one that the bytes call for.
    form.set(
      'file',
      new Blob([file.bytes as Uint8Array<ArrayBuffer>], { type: file.mediaType }),
      `audio.${file.extension}`,
    );
    // Encoded here, as a `fetch` that goes through a proxy may not know this `FormData` for one.
    const encoded = new Response(form);
    const headers = { ...keyHeaders(target), 'content-type': encoded.headers.get('content-type')! };
    const response = await guardedFetch(target, host)(url, {
      method: 'POST',
      headers,
      body: await encoded.arrayBuffer(),
      signal,
    });
    hasAnswered = true;
    return { status: response.status, headers: response.headers, body: await response.text() };
  }

  try {
    const url = `${target.baseUrl}/audio/${translate ? 'translations' : 'transcriptions'}`;
    const fields: Record<string, string> = language && !translate ? { language } : {};
    let answer = await post(url, fields);
    // Newer models give no times.
    if (answer.status >= 400 && /response_format|verbose_json/.test(answer.body.slice(0, 4000)))
      answer = await post(url, { ...fields, response_format: 'json' });
    // whisper.cpp has a path of its own, and takes all speech for English unless it is told otherwise.
    if (answer.status === 404 && providers[target.provider].kind === 'server' && !/model/i.test(answer.body)) {
      const root = target.baseUrl.replace(/\/(v1|inference)$/, '');
      answer = await post(`${root}/inference`, { language: language ?? 'auto', translate: String(translate) });
    }
    return read(answer, job, host);
  } catch (error) {
    return hasAnswered
      ? { problem: problems.connectionLost(target.provider), transient: true }
      : silenceFailure(error, target, host);
  }
}

function read(answer: ErrorResponse, { target, translate }: SpeechJob, host: Host): Heard | Failure {
  const { status, headers, body } = answer;
  const { provider } = target;
  if (status === 200) {
    const value = tryJson(body);
    const heard = heardSchema.safeParse(value).data;
    if (heard) return heard;
    // Older releases of whisper.cpp refuse a file with this status.
    const said = value !== undefined && quoteBody(body, target, host);
    if (said) return { problem: problems.audioRefused(provider, said) };
    return {
      problem: headers.get('content-type')?.includes('html') ? problems.webPage() : problems.unreadable(provider),
    };
  }
  const said = quoteBody(body, target, host);
  if (status === 501 || /not support audio|audio input is not supported/i.test(said ?? ''))
    return { problem: problems.cannotTranscribe(provider, said) };
  const failure = refusalFailure(answer, target, host);
  switch (failure.problem.code) {
    case 'wrong-address':
      return { problem: translate ? problems.cannotTranslate(target.name) : problems.cannotTranscribe(provider, said) };
    case 'bad-request':
    case 'prompt-too-long':
      return { problem: problems.audioRefused(provider, said) };
    default:
      return failure;
  }
}
