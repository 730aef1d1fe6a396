import { lexiconEngine } from '../compiler/checks/vocabulary.ts';
import type { Program } from '../compiler/program.ts';
import { wordHints, type WordHint } from '../contract/terms.ts';
import type { Run } from './run.ts';
import { endOf, ownAttempts } from './summary.ts';

/** What the program's lexicon says of the words in a run's value. Code is left alone. */
export function replyHints({ scoped }: Program, { events }: Run): WordHint[] {
  const value = endOf(events)?.value;
  const { form, quotes = [] } = ownAttempts(events).at(-1)?.check ?? {};
  if (!scoped || value === undefined || form === 'code' || form === 'files') return [];
  return wordHints(
    value,
    quotes.map(({ path }) => path),
    lexiconEngine.matcher(scoped.vocabulary),
  );
}

/** The same for a run, or for what a person is about to say. */
export function hintsOn(subject: Run | string, program: Program): WordHint[] {
  if (typeof subject !== 'string') return replyHints(program, subject);
  return program.scoped ? wordHints(subject, [], lexiconEngine.matcher(program.scoped.vocabulary)) : [];
}
