import { limits } from '../base/limits.ts';
import type { Directive, Form, Setting } from './directive.ts';

const largestWhole = 2 ** 31 - 1;

function setting(form: Form, usage: string, row: Setting, help: string, line: string): Directive {
  const example = `${line}\nName a colour.`;
  const places = ['file', 'task'] as const;
  return { group: 'Model', form, block: 'none', places, conditional: true, usage, setting: row, help, example };
}

export const modelDirectives = {
  model: setting(
    'words',
    'provider[/id]',
    { key: 'model' },
    'The model to run on, unless another is chosen for the run. Its address and key never stand in a file.',
    '@model openai/gpt-4o-mini',
  ),
  fallback: setting(
    'words',
    'provider[/id], ...',
    { key: 'fallbacks' },
    'Models to try, in order, when the one before has failed for good.',
    '@model openai/gpt-4o-mini\n@fallback ollama/llama3.2',
  ),
  temperature: setting(
    'words',
    'number',
    { key: 'temperature', range: { min: 0, max: 2 } },
    'How much the reply may vary, from 0 to 2.',
    '@temperature 0.2',
  ),
  top_p: setting(
    'words',
    'number',
    { key: 'topP', range: { min: 0, max: 1 } },
    'Samples only from the likeliest tokens that make up this share, from 0 to 1.',
    '@top_p 0.9',
  ),
  top_k: setting(
    'words',
    'count',
    { key: 'topK', range: { min: 1, max: largestWhole, whole: true } },
    'Samples only from this many of the likeliest tokens.',
    '@top_k 40',
  ),
  max_tokens: setting(
    'words',
    'count',
    { key: 'maxTokens', range: { min: 1, max: largestWhole, whole: true } },
    'The most tokens that the reply may have. A reply that is cut off there is a failure.',
    '@max_tokens 500',
  ),
  stop: setting(
    'list',
    '"text", ...',
    { key: 'stop' },
    'The reply ends where this text would begin.',
    '@stop "\\n\\n"',
  ),
  seed: setting(
    'words',
    'number',
    { key: 'seed', range: { min: 0, max: Number.MAX_SAFE_INTEGER, whole: true } },
    'Makes sampling repeatable, where the provider can.',
    '@seed 7',
  ),
  reasoning: setting(
    'words',
    'none | low | medium | high',
    { key: 'reasoning' },
    'How hard a reasoning model thinks before it answers.',
    '@reasoning low',
  ),
  timeout: setting(
    'words',
    'duration',
    { key: 'timeoutMs', range: { min: 1, max: 24 * 60 * 60 * 1000, duration: true } },
    'How long one request may take: seconds, or a number with `ms`, `s` or `m`.',
    '@timeout 30s',
  ),
  retries: setting(
    'words',
    'count',
    { key: 'retries', range: { min: 0, max: limits.retries, whole: true } },
    `How often a failed request is sent again, at most ${limits.retries}. Each try of a tool needs its own approval.`,
    '@retries 1',
  ),
} satisfies Record<string, Directive>;
