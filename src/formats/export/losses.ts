// What a format leaves out, in words.

import { listNames } from '../../core/base/names.ts';
import type { ModelSettings } from '../../core/base/settings.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { directives, type Directive } from '../../core/directives/table.ts';

export function notesOf(notes: readonly (string | false | 0 | undefined)[]): string[] {
  return [...new Set(notes.filter((note) => typeof note === 'string' && note !== ''))] as string[];
}

export function leftOut(format: string, things: readonly string[]): string | false {
  return things.length > 0 && `${format} has no place for ${listNames([...new Set(things)], 'or')}.`;
}

/** The directives behind the settings that are not among `held`. */
export function settingsBeyond(settings: ModelSettings, held: readonly string[]): string[] {
  return Object.entries<Directive>(directives).flatMap(([name, { setting }]) =>
    setting && setting.key in settings && !held.includes(setting.key) ? `@${name}` : [],
  );
}

/** For a format that holds one prompt. */
export function otherTasks({ tasks, focus }: Compiled): string | false {
  return tasks.length > 1 && `This is the task \`${focus?.id}\` alone, without the others or the order among them.`;
}

export function requestLosses(compiled: Compiled): string[] {
  const { messages, missing, isChecked, offered, focus, settings } = compiled;
  const unsent = ['fallbacks', 'timeoutMs', 'retries'];
  const sent = Object.keys(focus?.settings ?? settings).filter((key) => !unsent.includes(key));
  const hasPlaceholders = compiled.sourceMap.some((spans) => spans.some(({ kind }) => kind === 'missing'));
  return notesOf([
    'It is one request, with the present inputs, and prints the answer as the provider gives it.',
    otherTasks(compiled),
    missing.length > 0 && `With no value for ${listNames(missing, 'and')}, its placeholder is sent as it is written.`,
    !missing.length && hasPlaceholders && 'What it reads of other tasks is still a placeholder.',
    (focus ? focus.output.form !== 'text' : isChecked) && 'The reply is neither checked nor repaired.',
    offered.length > 0 && 'The tools are offered, but nothing answers a call of one.',
    messages.some(({ images }) => images?.length) &&
      'The bytes of images are left out. Put them in before you send it.',
    leftOut('A request', settingsBeyond(focus?.settings ?? settings, sent)),
  ]);
}
