// A run as a link carries it, and what it would take along that the link's files and inputs do not hold.

import { toBase64 } from '../../../core/base/base64.ts';
import { isObject, own, type Json } from '../../../core/base/json.ts';
import type { WorkspaceFile } from '../../../core/records/bundle.ts';
import { isKnownEvent, type Run } from '../../../core/records/run.ts';
import { attemptsOf, startOf } from '../../../core/records/summary.ts';
import type { Part } from './contents.ts';

/** Something that went into a run. The person ticks it by its label, which is unique. */
export interface Extra {
  label: string;
  text: string;
}

/** Whoever opens it has the link's files, so its own copies are left out, as are the calls of the run before it. */
export function recordingOf({ events, ...header }: Run): Run {
  return {
    ...header,
    events: events.map((event) => (event.type === 'start' ? { ...event, sources: undefined, sent: undefined } : event)),
  };
}

/** The hash by which a task's result is reused is called `key`, and would be taken for one. */
export function withoutHashes(run: Run): Run {
  return { ...run, events: run.events.map((event) => ({ ...event, key: undefined })) };
}

function written(value: Json | undefined): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function holds({ file: { path, content }, inputs, extracted }: Part, source: WorkspaceFile): boolean {
  if (inputs || path !== source.path) return false;
  if ('text' in source) return source.text === content || source.text === extracted;
  return typeof content !== 'string' && source.base64 === toBase64(content);
}

/** All that went into a run and is not among these parts, or is no longer the same there. */
export function extrasOf({ path, kind, events }: Run, included: readonly Part[]): Extra[] {
  const { sources = [], inputs, turns = [] } = startOf(events) ?? {};
  const known = events.filter(isKnownEvent);
  const form = included.find((part) => part.inputs && part.file.path === path)?.inputs ?? {};
  const listed = (label: string, texts: string[]): Extra[] =>
    texts.length ? [{ label, text: texts.join(' · ') }] : [];
  // A record does not list the documents that an agent opens itself.
  const hasAgents = sources.some((source) => 'text' in source && /^\s*@agent\b/m.test(source.text));
  const sent = attemptsOf(events).map(({ request }) => request.messages.at(-1)?.text ?? '');
  return [
    ...sources
      .filter((source) => !included.some((part) => holds(part, source)))
      .map((source) => ({ label: `${source.path}, as the run read it`, text: 'text' in source ? source.text : '' })),
    ...Object.entries(isObject(inputs) ? inputs : {})
      .filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(own(form, name)))
      .map(([name, value]) => ({ label: `The run’s value of ${name}`, text: written(value) })),
    ...listed(
      'Earlier turns, and what they quote',
      turns.map(({ text }) => text),
    ),
    ...listed(
      'What its tools gave',
      known.flatMap((event) =>
        event.type === 'tool' ? `${event.name}: ${written(event.result ?? event.error?.message ?? '')}` : [],
      ),
    ),
    ...listed(
      'Results kept from earlier runs',
      known.flatMap((event) => (event.type === 'end' && event.from && event.key ? written(event.value) : [])),
    ),
    ...(hasAgents ? listed('Any files that its agents read', sent) : []),
    ...(kind !== 'prompt' || sources.length === 0 ? [{ label: 'All that it was sent', text: sent.join(' · ') }] : []),
  ];
}
