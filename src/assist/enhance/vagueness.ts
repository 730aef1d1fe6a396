// What only the author can mend. It is said to them, and never sent.

import { words } from '../../core/text/markdown.ts';
import { courtesy, type Sentence } from './sentences.ts';

const dangling = new RegExp(
  `^${courtesy}(?:(?:fix|explain|improve|summari[sz]e|review|check|translate|rewrite|debug|make) |(?:why|what|how)\\b.{0,25} )(it|this|that)(?: (?:code|bug|error|text|email|article|function))?(?: (?:better|work|mean|wrong|for me|please|(?:in)?to \\w+))*\\W*$`,
  'i',
);
const loose: [RegExp, string][] = [
  [
    /\b(?:make (?:it|this|them) (?:better|nicer|good|pop)|improve (?:it|this)\W*$)/i,
    'does not say in what way: shorter, clearer, friendlier?',
  ],
  [
    /\b(?:some stuff|and stuff|some things|something about|or something|or whatever)\b/i,
    'leaves the model to guess. Name what you have in mind.',
  ],
  [
    /\b(?:(?:does ?n['’]?o?t|won['’]?t|is ?n['’]?o?t|not) work(?:ing)?|is broken)\W*$/i,
    'does not say what happens, or what should.',
  ],
  [
    /\b(?:keep it|be|make it) (?:short|brief|concise)\W*$|\bnot too long\b/i,
    'cannot be checked. A number of words or sentences can.',
  ],
];
const fewestWords = 3;

/** `hasMaterial` says that something is pasted, or will come as an input. */
export function findVagueness(sentences: readonly Sentence[], hasMaterial: boolean, hasLimit: boolean): string[] {
  const hints = (hasLimit ? loose.slice(0, -1) : loose).flatMap(([pattern, remark]) => {
    const phrase = sentences.map(({ plain }) => pattern.exec(plain)?.[0]).find(Boolean);
    return phrase ? `“${phrase.replace(/\W+$/, '')}” ${remark}` : [];
  });
  const [only, ...others] = sentences;
  if (hasMaterial || !only || others.length) return hints;
  const pronoun = dangling.exec(only.plain)?.[1];
  if (pronoun)
    return [`Nothing says what “${pronoun}” is. Paste it in, or write \`{{text}}\` to make it an input.`, ...hints];
  const isBare = words(only.text).length < fewestWords;
  return isBare ? ['This is very short. Say what you want, about what, and for whom.', ...hints] : hints;
}
