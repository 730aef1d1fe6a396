import { splitAliases } from '../aliases.ts';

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
