import { answerName } from './answer-names.ts';

/** A way to say what the value is: the words before it and after it, in one sentence. */
export interface Form {
  before: RegExp;
  after?: RegExp;
  /** It calls the value the answer, so it outweighs values that the rest of the reply only mentions. */
  firm: boolean;
}

const opener =
  '(?:(?:sure|so|thus|therefore|hence|overall|in (?:short|total|conclusion|summary)|based on (?:the|this|your)(?: \\p{L}+){0,3}),? )?';
const thing =
  '(?:it|this \\p{L}+|this|that|the (?:text|message|review|ticket|email|comment|statement|claim|sentence|request|issue))';
const is = "(?: is| was| would be| should be| equals|['’]s)(?: (?:clearly|definitely|therefore))?";
const classify = '(?:classif(?:y|ied)|label(?:l?ed)?|categori[sz]ed?|rated?|mark(?:ed)?)';

/** The only forms in which a bare value is taken from prose. `name` matches all that the answer may be called. */
export function formsFor(name: string, field: string | undefined): Form[] {
  const named = (noun: string): string =>
    `(?:(?:the|my|its|la|le|die|das|el) )?${noun}(?: here| (?:of|for|(?:expressed )?in) ${thing})?(?:${is}:? | ?[:：=]\\s*| (?:est|ist|lautet|es):? |是|は)`;
  const form = (before: string, firm: boolean, after?: string): Form => ({
    before: new RegExp(`${opener}${before}`, 'iuy'),
    after: after === undefined ? undefined : new RegExp(after, 'iuy'),
    firm,
  });
  return [
    form(named(`(?:${answerName([], field)}|label|classification|category)`), true),
    form(named(`(?:${name}|number of \\p{L}+)`), false),
    form(`${thing}${is} (?:an? )?`, false),
    form(`(?:I(?: would|['’]d)? ${classify} ${thing}|${thing}(?: is| should be| can be) ${classify}) as `, false),
    form("I(?: would|['’]d)? (?:choose|pick|select|go with|say) ", false),
    form('', true, ` (?:is (?:the|my) ${name}|is (?:correct|right)|fits(?: best)?|applies)(?: here| for ${thing})?`),
    form(
      'there (?:is|are|was|were) (?=\\d)',
      false,
      ` (?!\\p{L}*illion|hundred|thousand|dozen|percent|fewer|more|less)\\p{L}{3,}(?: in (?:total|the \\p{L}+))?`,
    ),
  ];
}
