// The one way to transcribe a recording: once for the same sound and options, and metered and retried like any call.

import { hashOf } from '../../core/base/hash.ts';
import { tryJson } from '../../core/base/json.ts';
import { contentHash } from '../../core/compiler/media/formats.ts';
import { openMedia } from '../../core/compiler/media/open.ts';
import { sendSideRequest } from '../call/side-request.ts';
import type { RunContext } from '../context.ts';
import type { Host } from '../host.ts';
import { failed, type Outcome } from '../outcome.ts';
import * as problems from '../problems.ts';
import { requestSpeech } from '../providers/speech-request.ts';
import { parseModelName } from '../providers/table.ts';
import { isProblem } from '../providers/target.ts';
import { redact } from '../secrets.ts';
import type { CallSettings } from '../tools/tool.ts';
import { speechProvider, speechTarget } from './choice.ts';
import { heardSchema, languageCode, transcriptText, type Heard, type Transcript } from './transcript.ts';

export interface Wanted {
  /** From the workspace's root. */
  path: string;
  language?: string;
  translate?: boolean;
  timestamps?: boolean;
  /** `provider/id`, or an id at the usual provider. */
  model?: string;
}

/** What a host's runs have asked for, so that cases side by side share one request even with no cache. */
const asked = new WeakMap<Host, Map<string, Promise<Outcome<{ value: Heard }>>>>();

/** `approve` is asked before the sound goes to a provider that the person did not choose for it. */
export async function transcribe(
  wanted: Wanted,
  callSettings: CallSettings,
  context: RunContext,
  approve?: () => Promise<boolean | undefined>,
): Promise<Outcome<{ value: Transcript }>> {
  const { path, translate = false, timestamps = true } = wanted;
  const { host, where, signal } = context;
  const file = openMedia('audio', path, where.workspace.files) ?? {
    problem: 'There is no such file in the workspace.',
  };
  if ('problem' in file) return failed(problems.badAudio(path, file.problem));
  const given = wanted.language === 'auto' ? undefined : wanted.language;
  const language = given ? languageCode(given) : undefined;
  if (given && !language) return failed(problems.badLanguage(given));
  const provider = speechProvider(callSettings.model, host.connections);
  const target = speechTarget(
    parseModelName(wanted.model ?? '') ?? { provider, id: wanted.model },
    host.connections,
    translate,
  );
  if (isProblem(target)) return failed(target);

  const key = hashOf(['transcribe', target.name, target.baseUrl, contentHash(file.bytes), language, translate]);
  const obtain = async (): Promise<Outcome<{ value: Heard }>> => {
    const kept = await cached(key, context);
    if (kept) return { status: 'ok', value: kept };
    const held = context.beforeRequest?.();
    if (held) return held;
    if (target.provider !== provider && !(await approve?.()))
      return signal.aborted ? { status: 'stopped' } : failed(problems.toolRefused('transcribe'));
    const send = (limited: AbortSignal): ReturnType<typeof requestSpeech> =>
      requestSpeech({ target, file, language, translate }, host, limited);
    const sent = await sendSideRequest<Heard>({ ...callSettings, target, send }, context);
    if (sent.status !== 'ok') return sent;
    if (!transcriptText(sent.value, false)) return failed(problems.noSpeech(path));
    const value = redact(sent.value, context.recorder.secrets);
    if (host.cache?.lifetimeMs)
      await host.cache.put(key, { at: host.clock.now(), text: JSON.stringify(value), structured: true });
    return { status: 'ok', value };
  };

  const known = asked.get(host) ?? asked.set(host, new Map()).get(host)!;
  const outcome = await (known.get(key) ?? known.set(key, obtain()).get(key)!);
  if (outcome.status !== 'ok') {
    known.delete(key);
    return outcome;
  }
  const found = outcome.value.language && (languageCode(outcome.value.language) ?? outcome.value.language);
  return {
    status: 'ok',
    value: { text: transcriptText(outcome.value, timestamps), language: language ?? (found || null) },
  };
}

async function cached(key: string, { host: { cache, clock }, reuse }: RunContext): Promise<Heard | undefined> {
  const found = reuse.isFresh ? undefined : await cache?.get(key);
  if (!cache || !found || Math.abs(clock.now() - found.at) >= cache.lifetimeMs) return undefined;
  return heardSchema.safeParse(tryJson(found.text)).data;
}
