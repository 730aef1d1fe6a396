import { isObject, own, type Json } from '../../../core/base/json.ts';
import { limits } from '../../../core/base/limits.ts';
import { modelLine, numberLine } from '../write-settings.ts';
import { textOf } from './read-yaml.ts';

type Noter = (message: string) => void;

/** Trellis's names for providers, where ours differ. */
const providers: Record<string, string> = {
  gemini: 'google',
  vertex_ai: 'google',
  fireworks_ai: 'fireworks',
  ollama_chat: 'ollama',
  lm_studio: 'lmstudio',
};

const secondsInDay = 86_400;

export function modelSetting(value: Json, note: Noter): string | undefined {
  const written = textOf(value).trim();
  const line = modelLine(written.replace(/^\w+(?=\/)/, (provider) => own(providers, provider) ?? provider));
  if (!line) note(`The model \`${written}\` is of no provider here, so the run's own model is used.`);
  return line;
}

export function numberSetting(
  name: 'temperature' | 'max_tokens' | 'timeout' | 'retries',
  value: Json,
  note: Noter,
): string | undefined {
  const written = textOf(value);
  const seconds = Number.parseFloat(written);
  const isTime = /^\d+(\.\d+)?s?$/.test(written) && seconds >= 0.001 && seconds <= secondsInDay;
  const line = name === 'timeout' ? (isTime ? `@timeout ${seconds}s` : undefined) : numberLine(name, written);
  if (!line) note(`\`@${name}\` cannot be \`${written}\`, and is left out.`);
  return line;
}

export function retrySetting(retry: Json, note: Noter): string | undefined {
  if (isObject(retry) && retry.backoff_seconds != null)
    note('`backoff_seconds` is left out, since retries wait by a rule of their own here.');
  const count = isObject(retry) ? Math.max(0, Number(retry.max_attempts ?? 1) - 1) : retry;
  const isTooMany = Number(count) > limits.retries;
  if (isTooMany) note(`A task is retried at most ${limits.retries} times here.`);
  return numberSetting('retries', isTooMany ? limits.retries : count, note);
}
