import { distinct, likenessOf, type Candidate } from '../../../../assist/lexicon/candidate.ts';
import { entryFinder, type Confirmed } from '../../../../assist/lexicon/enter.ts';
import type { Term } from '../../../../core/lexicon/lexicon.ts';
import { keyOf } from '../../../../core/lexicon/words.ts';
import { splitAliases } from '../aliases.ts';

export type Card = Candidate & Confirmed & { verdict?: 'kept' | 'skipped' };

/**
 * Puts candidates first among the cards that wait, from `at` on. One that the lexicon has is an update, offered last
 * and only if it brings something. What was kept or skipped does not come again, unless the person `named` it.
 */
export function withCandidates(
  cards: readonly Card[],
  candidates: readonly Candidate[],
  terms: readonly Term[],
  named: boolean,
): { cards: Card[]; at: number; hasAny: boolean } {
  const entryFor = entryFinder(terms);
  const earlier = new Map(cards.map((card) => [likenessOf(card.term), card]));
  const [fresh, updates] = [new Map<string, Card>(), new Map<string, Card>()];
  for (const candidate of candidates) {
    const key = likenessOf(candidate.term);
    const entry = entryFor(candidate.term);
    const isEntry = entry && likenessOf(entry.term) === key;
    const card = earlier.get(key);
    if (!named && (card?.verdict || (entry && !(isEntry && addsTo(entry, candidate))))) continue;
    const offered = merged({ ...candidate, term: isEntry ? entry.term : candidate.term }, card);
    (isEntry && !named ? updates : fresh).set(key, offered);
  }
  const others = cards.filter(({ term }) => !fresh.has(likenessOf(term)) && !updates.has(likenessOf(term)));
  const [decided, waiting] = [others.filter(({ verdict }) => verdict), others.filter(({ verdict }) => !verdict)];
  return {
    cards: [...decided, ...fresh.values(), ...updates.values(), ...waiting],
    at: decided.length,
    hasAny: fresh.size + updates.size > 0,
  };
}

function addsTo(entry: Term, { definition, aliases }: Candidate): boolean {
  const isReworded = definition !== '' && keyOf(definition) !== keyOf(entry.definition);
  return isReworded || distinct(aliases, [entry.term, ...entry.aliases]).length > 0;
}

/** A card that was kept stays as it is. Otherwise what is found now comes before what was found earlier. */
function merged(found: Candidate, card: Card | undefined): Card {
  if (!card) return found;
  if (card.verdict === 'kept') return card;
  const places = new Set(found.sightings.map(({ where }) => where));
  return {
    ...found,
    definition: found.definition || card.definition,
    aliases: distinct([...card.aliases, ...found.aliases]),
    sightings: [...found.sightings, ...card.sightings.filter(({ where }) => !places.has(where))].slice(0, 3),
  };
}

/** A line is a list of words, or one word and its meaning after a colon. */
export function wordsIn(answers: readonly string[]): { term: string; definition: string }[] {
  return answers
    .flatMap((answer) => answer.split('\n'))
    .flatMap((line) => {
      const [, list = '', meaning = ''] = /^\s*(?:[-*•]\s)?(.*?)(?:(?:[:：=]|\s[—–-]\s)(.*))?$/s.exec(line)!;
      const words = splitAliases(list);
      return words.map((term, at) => ({
        term: term.slice(0, 120),
        definition: at === words.length - 1 ? meaning.trim() : '',
      }));
    });
}
