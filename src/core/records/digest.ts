import type { z } from 'zod';
import { isPromptPath } from '../base/files.ts';
import { isObject, type Json } from '../base/json.ts';
import { withoutTagLines } from '../base/message.ts';
import { excerpt } from '../base/source.ts';
import type { Run } from './run.ts';
import type { digestSchema } from './schemas.ts';
import { planOf, trialsOf } from './suite.ts';
import { attemptsOf, ownAttempts, startOf } from './summary.ts';

/** What lists, searches and statistics need of a run's events. It is stored, and can be made again from them. */
export type Digest = z.infer<typeof digestSchema>;

/** A document may be in thousands of runs, and all their words are held in memory for a search. */
const mostWordCharacters = 20_000;
const longestTitle = 80;

export function textsIn(value: Json): string[] {
  if (Array.isArray(value) || isObject(value)) return Object.values(value).flatMap(textsIn);
  return value === null ? [] : [String(value)];
}

export function digestOf({ events, path, kind }: Run): Digest {
  const { inputs = null, sources = [], turns = [], opening } = startOf(events) ?? {};
  const own = ownAttempts(events);
  const attempts = own.length ? own : attemptsOf(events);
  const trials = trialsOf(events);
  const sent = attempts[0]?.request.messages ?? [];
  const values = textsIn(inputs);
  const asked = opening ?? sent.slice(0, sent.length - turns.length).findLast(({ role }) => role === 'user')?.text;
  const about =
    values.find((text) => /\s/.test(text.trim())) ??
    (values.join(' · ') || undefined) ??
    (asked && withoutTagLines(asked)) ??
    path;
  const title = kind === 'draft' ? `Draft: ${(isObject(inputs) && inputs.title) || path}` : about;
  const texts = [
    ...attempts.toReversed().map(({ reply }) => `${reply?.text ?? ''} ${reply?.error?.message ?? ''}`),
    ...turns.toReversed().map(({ text }) => text),
    ...sources.slice(0, 1).map((file) => ('text' in file ? file.text : '')),
    ...values,
    ...sent.map(({ text }) => text),
    ...trials.map(({ title }) => title),
  ];
  const faults = [
    ...attempts.flatMap(({ reply, check }) => reply?.error ?? check?.problems ?? []),
    ...trials.flatMap(({ status, problems }) =>
      status === 'failed' && !problems.length ? { code: 'expect' } : problems,
    ),
  ];
  const models = planOf(events)?.columns.map(({ model }) => model) ?? attempts.map(({ request }) => request.model);
  return {
    title:
      kind === 'cases' || kind === 'tune'
        ? `${kind === 'tune' ? 'Tuning' : 'Cases'} of ${path}`
        : excerpt(title.slice(0, 400).replace(/\s+/g, ' ').trim(), longestTitle),
    words: [...new Set(texts.flatMap((text) => wordsIn(text.slice(0, 1_000_000))))]
      .join(' ')
      .slice(0, mostWordCharacters),
    models: [...new Set(models)].filter((model) => model !== undefined),
    templates: sources.slice(1).flatMap((file) => (isPromptPath(file.path) ? file.path : [])),
    faults: [...new Set(faults.map(({ code }) => code))],
    turn: turns.length / 2 + 1,
  };
}

/** How a run's text and a query are both spelt, so that neither case nor accents keep them apart. */
export function fold(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '');
}

export function wordsIn(text: string): string[] {
  return fold(text).match(/[\p{L}\p{M}\p{N}\p{So}]+/gu) ?? [];
}
