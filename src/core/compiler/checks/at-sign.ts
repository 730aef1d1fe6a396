import { fixTitles } from '../../base/catalogue.ts';
import { own } from '../../base/json.ts';
import { addFix, insertAt, replace } from '../../base/reporter.ts';
import { lineStartAt } from '../../base/source.ts';
import { editDistance, nearest } from '../../base/suggest.ts';
import { directiveNamed, directiveNames } from '../../directives/table.ts';
import type { TextLine } from '../../syntax/ast.ts';
import { leadingName } from '../../syntax/words.ts';
import type { Checker } from './checker.ts';

/** What other template languages call our directives, where the spelling is no guide. */
const synonyms: Record<string, string> = { elseif: 'elif', elsif: 'elif', foreach: 'for', let: 'var', variable: 'var' };

/** A line of text that starts with `@` is either a mistyped directive, or a mention or decorator. */
export function checkAtSign(line: TextLine, checker: Checker): void {
  const { reporter, source } = checker;
  const word = source[line.from + 1] === '#' ? '#' : leadingName(source.slice(line.from + 1, line.to));
  if (!word) return;
  const range = { from: line.from, to: line.from + 1 + word.length };
  const standsAlone = range.to === line.to || /\s/.test(source[range.to]!);
  const isError = standsAlone && (checker.hasDirectives || isSlip(word));
  if (!isError && reporter.fullOfWarnings) return;
  const near = standsAlone ? (own(synonyms, word) ?? nearest(word, directiveNames)) : undefined;

  let found;
  if (isError && /^end(if|for|each)?$/.test(word)) {
    found = reporter.report('closing-directive', range, `@${word}`);
    const whole = { from: lineStartAt(source, line.from), to: Math.min(line.to + 1, source.length) };
    if (range.to === line.to) addFix(found, fixTitles.removeLine, replace(whole, ''));
  } else {
    found = isError
      ? reporter.report('unknown-directive', range, `@${word}`, near && `@${near}`)
      : reporter.report('at-sign-is-text', range, source.slice(line.from, line.to).split(/\s/, 1)[0]!);
    if (near) addFix(found, fixTitles.use(`@${near}`), replace(range, `@${near}`));
  }

  if (word === '#') {
    addFix(found, fixTitles.addComment, insertAt(range.to, ' '));
  } else if (!standsAlone && directiveNamed(word)) {
    const colon = /^:[ \t]*/.exec(source.slice(range.to, line.to))?.[0] ?? '';
    const rest = range.to + colon.length;
    addFix(found, fixTitles.addSpace, replace({ from: range.to, to: rest }, rest === line.to ? '' : ' '));
  }
  addFix(found, fixTitles.sendAsText, insertAt(line.from, '\\'));
}

/** Whether a word is likelier a mistyped directive than a mention. */
function isSlip(word: string): boolean {
  const isClose = (name: string): boolean => Math.abs(name.length - word.length) <= 1 && editDistance(word, name) <= 1;
  return word === word.toLowerCase() && directiveNames.some(isClose);
}
