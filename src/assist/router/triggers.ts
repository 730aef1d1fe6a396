// A person's own templates have no cues, only the sample requests of their `@trigger` lines.

import { commonWords } from '../../core/text/search/english.ts';
import type { Evidence } from './cues.ts';
import { wordsOf, type Word } from './request.ts';
import { rootOf, Vocabulary } from './vocabulary.ts';

export interface Triggered {
  name: string;
  triggers: readonly string[];
}

/** A request with all of a trigger's words outweighs what the cues make of it: the person wrote the trigger for it. */
const wholeTrigger = 22;
const eachWord = 3;
const mostWords = 3;

/** These could open any request, so they count for a half, and only with the rest of their trigger. */
const slightWords = new Set('write make give create get need want help check turn new code text look'.split(' '));
const idleWords = new Set('please can could would you ეს ამ და რომ ჩემი გთხოვ'.split(' '));

export function weighTriggers(words: readonly Word[], templates: readonly Triggered[]): Map<string, Evidence> {
  const vocabulary = new Vocabulary();
  const termsOf = (trigger: string): Map<string, number> =>
    new Map(
      wordsOf(trigger)
        .filter(({ text }) => !commonWords.has(text) && !idleWords.has(text))
        .map(({ text }) => [vocabulary.add(rootOf(text)), slightWords.has(text) ? 0.5 : 1]),
    );
  const samples = templates.map(({ name, triggers }) => ({ name, terms: triggers.map(termsOf) }));
  const asked = new Map(words.flatMap(({ text, typed }) => vocabulary.keysOf(text).map((key) => [key, typed])));

  const weighed = new Map<string, Evidence>();
  for (const { name, terms } of samples) {
    let best = 0;
    const shared = new Set<string>();
    for (const trigger of terms) {
      let [found, total] = [0, 0];
      for (const [key, weight] of trigger) {
        total += weight;
        if (!asked.has(key)) continue;
        found += weight;
        if (weight === 1) shared.add(asked.get(key)!);
      }
      if (found) best = Math.max(best, (found / total) ** 2 * Math.min(1, found / 2));
    }
    // One word of several may be chance.
    const score = wholeTrigger * best + eachWord * Math.min(mostWords, shared.size - 1);
    if (shared.size) weighed.set(name, { score, words: [[...shared].slice(0, 5).join(' ')] });
  }
  return weighed;
}
