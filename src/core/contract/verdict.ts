import type { Json } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import type { Contract, Judgement } from './contract.ts';

/** The liberties that set no word of a reply aside. */
const harmless =
  /^(?:fence|labelled-lines|extra-comma|missing-comma|quote-marks|bare-key|inner-quote|raw-control|escape|punctuation|key-spelling|converted)$/;

/**
 * Lets a judge pass a reply only by a verdict that is all it says, and is its own. Words beside a verdict can overturn
 * it in any language, and the text that was `shown` to the judge may hold a verdict for it to repeat.
 */
export function inspectVerdict(shown: string): NonNullable<Contract['inspect']> {
  return (value: Json, liberties: Problem[]) => {
    const { pass, reason } = value as Omit<Judgement, 'rubric'>;
    if (!pass) return [];
    if (!liberties.every(({ code }) => harmless.test(code))) {
      return [
        { code: 'unclear-verdict', message: 'Expected only the verdict, with nothing before, after or beside it.' },
      ];
    }
    const [text, words] = [letters(shown), letters(reason)];
    return text.includes(`reason${words}`) && /pass(?:true|yes)/.test(text)
      ? [
          {
            code: 'copied-verdict',
            message: 'Expected your own verdict, but this one is copied from the text you judge.',
          },
        ]
      : [];
  };
}

/** A text less all that quoting or escaping it would change. */
function letters(text: string): string {
  return text.toLowerCase().replace(/\\+[nrt]|[^\p{L}\p{N}]/gu, '');
}
