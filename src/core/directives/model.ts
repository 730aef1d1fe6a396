import { limits } from '../base/limits.ts';
import type { Directive, Form, Setting } from './directive.ts';

const largestWhole = 2 ** 31 - 1;

function setting(form: Form, usage: string, row: Setting): Directive {
  const places = ['file', 'task'] as const;
  return { group: 'Model', form, block: 'none', places, conditional: true, usage, setting: row };
}

export const modelDirectives = {
  model: setting('words', 'provider[/id]', { key: 'model' }),
  fallback: setting('words', 'provider[/id], ...', { key: 'fallbacks' }),
  temperature: setting('words', 'number', { key: 'temperature', range: { min: 0, max: 2 } }),
  top_p: setting('words', 'number', { key: 'topP', range: { min: 0, max: 1 } }),
  top_k: setting('words', 'count', { key: 'topK', range: { min: 1, max: largestWhole, whole: true } }),
  max_tokens: setting('words', 'count', { key: 'maxTokens', range: { min: 1, max: largestWhole, whole: true } }),
  stop: setting('list', '"text", ...', { key: 'stop' }),
  seed: setting('words', 'number', { key: 'seed', range: { min: 0, max: Number.MAX_SAFE_INTEGER, whole: true } }),
  reasoning: setting('words', 'none | low | medium | high', { key: 'reasoning' }),
  timeout: setting('words', 'duration', {
    key: 'timeoutMs',
    range: { min: 1, max: 24 * 60 * 60 * 1000, duration: true },
  }),
  retries: setting('words', 'count', { key: 'retries', range: { min: 0, max: limits.retries, whole: true } }),
} satisfies Record<string, Directive>;
