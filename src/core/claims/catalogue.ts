import { listNames } from '../base/names.ts';
import type { Finding, Range, Severity } from '../base/diagnostic.ts';
import { limits } from '../base/limits.ts';
import { excerpt } from '../base/source.ts';
import { count } from '../text/figures.ts';
import { claimLimits } from './limits.ts';

const code = (text: string): string => listNames([text]);
const words = (text: string): string => `“${excerpt(text.replace(/\s+/g, ' ').replaceAll('`', "'"), 160)}”`;
const article = (kind: string): string => `${kind === 'axiom' ? 'an' : 'a'} ${kind}`;

/** Every diagnostic's wording, under its code. Codes are stable; wording may improve. */
const errors = {
  // Limits
  'source-too-long': () =>
    `A file of claims and its imports can hold at most ${count(limits.sourceCharacters, 'character')}.`,
  'expression-too-deep': () => `Lists can be nested at most ${limits.expressionDepth} deep.`,
  'too-many-steps': () =>
    `Working this out takes more than the limit of ${count(claimLimits.steps, 'step')}. A rule may rewrite for ever.`,
  'too-much-work': (steps: number) =>
    `Checking this file takes more than its limit of ${count(steps, 'step')}, so nothing more is worked out.`,
  'evaluation-too-deep': () =>
    `Working this out goes deeper than the limit of ${count(claimLimits.depth, 'level')}. A rule or a term may call itself for ever.`,
  'value-too-deep': () => `This makes a value deeper than the limit of ${count(claimLimits.depth, 'level')}.`,
  'value-too-large': () => `This makes a value of more than the limit of ${count(claimLimits.items, 'item')}.`,
  'too-much-output': () => `This makes more than the limit of ${count(limits.outputCharacters, 'character')}.`,
  'endless-rewriting': (rule: string, start: string) =>
    `${code(rule)} rewrites for ever: ${code(start)} was still growing at the limit of ${claimLimits.rewriteDepth} rewrites.`,
  'circular-definition': (name: string) => `${code(name)} is defined in terms of itself.`,
  'imports-too-deep': () => `Imports and \`run-on-entry\` can be nested at most ${claimLimits.importDepth} deep.`,
  'too-many-imports': () => `At most ${count(limits.includedFiles, 'file')} can be imported.`,

  // Syntax
  'unclosed-list': () => 'This `(` is never closed.',
  'unclosed-string': () => 'A `"` is missing: this text is never closed.',
  'stray-parenthesis': () => 'This `)` closes nothing.',
  'number-too-large': () => 'This number is too large, or has too many digits, to work with.',
  malformed: (head: string, usage: string) => `Write ${code(head)} as \`${usage}\`.`,
  'missing-argument': (keyword: string) => `${code(keyword)} needs something after it.`,
  'unreadable-text': () => 'Text that stands alone here is read as source, and this is no expression.',
  'not-a-claim': (what: string) =>
    `Only \`fact\`, \`defterm\`, \`axiom\`, \`derive\` and \`diff\` can be used here, not ${code(what)}.`,
  'misplaced-directive': (name: string) => `${code(name)} cannot stand inside an expression.`,

  // Names
  'unknown-directive': (name: string) => `There is no directive ${code(name)}.`,
  'unknown-name': (name: string) => `${code(name)} is not defined.`,
  'unbound-variable': (name: string) => `${code(name)} has no value here. Give it one with \`:bind\`.`,
  'repeated-fact': (name: string) => `The fact ${code(name)} is stated already. Give this one a name of its own.`,
  'out-of-scope': (name: string) => `${code(name)} is needed here, but is not in \`:using\`.`,
  'axiom-has-no-value': (name: string) => `${code(name)} is an axiom, and so has no value.`,
  'axiom-without-variable': () =>
    'An axiom needs a `?variable`. State a single case with `fact`, `defterm` or `derive`.',
  'theorem-in-axiom': (name: string) => `An axiom can name facts and terms, and ${code(name)} is neither.`,
  'axiom-is-no-rule': (name: string) =>
    `${code(name)} is not of the form \`(= (…) …)\`, so it can be used only with \`:bind\`.`,
  'not-a-template': (name: string) => `${code(name)} has no formula that \`:bind\` could fill in.`,

  // Evaluation
  'wrong-count': (name: string, wanted: string, given: number) => `${code(name)} takes ${wanted}, and has ${given}.`,
  'wrong-kind': (name: string, wanted: string, given: string[]) =>
    `${code(name)} takes ${wanted}, and was given ${listNames(given)}.`,
  'not-a-date': (given: string) =>
    `${code(given)} is not one certain day of the calendar. Write a date as year, month and day: \`"2031-03-04"\`.`,
  'date-out-of-range': () => 'This makes a date outside the years 0 to 9999.',
  'division-by-zero': () => 'This divides by zero.',

  // Effects
  'missing-file': (path: string) => `There is no file ${code(path)}.`,
  'unreadable-file': (path: string, problem: string) => `${code(path)} cannot be read. ${problem}`,
  'circular-import': (paths: string[]) => `These files import each other: ${listNames(paths)}.`,
  'effect-in-claim': (name: string) => `${code(name)} cannot be used in the value of a term or a theorem.`,
  'code-refused': () => '`dangerously-eval` would run Python. A file of claims never runs code.',
  inconsistent: (names: string[]) => `The claims are not consistent: see ${listNames(names)}.`,
};

const warnings = {
  'ignored-text': () => 'This is ignored. A comment begins with `;`.',
  'unknown-keyword': (keyword: string, head: string) => `${code(head)} has no ${code(keyword)}, so it is ignored.`,
  'repeated-keyword': (keyword: string) => `Only the first ${code(keyword)} counts.`,
  'surplus-argument': (head: string) => `${code(head)} has no place for this, so it is ignored.`,
  'text-read-as-source': () => 'Text that stands alone here is read as source. To state a text, use `fact`.',
  'unused-binding': (variable: string, template: string) => `${code(template)} has no ${code(variable)}.`,
  'misplaced-splat': (splat: string) => `${code(splat)} is not last in its list, so it matches just one item.`,
  'name-taken': (name: string, kind: string) => `${code(name)} is the name of ${article(kind)} as well.`,
  'unevaluated-fact': () => 'A fact is stored as it is written. To have this worked out, use `defterm`.',
  'rewriting-cut-short': (rule: string, start: string) =>
    `${code(rule)} was still rewriting ${code(start)} at the limit of ${claimLimits.rewriteDepth} rewrites.`,
  'unknown-document': (name: string) => `No document ${code(name)} has been loaded, so its quotes cannot be checked.`,
  'quote-not-found': (document: string, nearest?: string) =>
    `This quote is not in ${code(document)}.${nearest ? ` The nearest passage is ${words(nearest)}.` : ''}`,
  'number-not-quoted': (number: string) => `${code(number)} is not among the numbers that its quotes give.`,
  'date-not-quoted': (date: string) => `${code(date)} is not among the dates that its quotes give.`,
  'ambiguous-date': (written: string) => `${code(written)} can mean two dates, so this one is a guess.`,
  'does-not-hold': (name: string) => `${code(name)} does not hold.`,
  tainted: (name: string, causes: string[]) =>
    `${code(name)} rests on ${listNames(causes)}, which cannot be relied on.`,
  diverging: (first: string, before: string, second: string, after: string) =>
    `${code(first)} is ${code(before)}, but ${code(second)} is ${code(after)}.`,
};

const hints = {
  'still-reading': (path: string) => `${code(path)} is still being read.`,
  'no-evidence': (name: string) => `${code(name)} gives no quote, so nothing checks it.`,
  undecided: (name: string, stuck: string) =>
    `${code(name)} is undecided: no rule in \`:using\` settles ${code(stuck)}.`,
  'circular-diff': (first: string, second: string) =>
    `${code(first)} and ${code(second)} are equal, but that confirms nothing: each needs a source that the other lacks.`,
  redefined: (name: string, kind: string) => `This replaces the earlier ${kind} ${code(name)}.`,
  skipped: (cause: string) => `This is skipped, because ${code(cause)} has an error.`,
};

const catalogue = { ...errors, ...warnings, ...hints };

export type Code = keyof typeof catalogue;
export type ArgumentsOf<C extends Code> = Parameters<(typeof catalogue)[C]>;

/** For what arises in a value that was not written anywhere. Whoever reports it gives it a place. */
export const nowhere: Range = { from: -1, to: -1 };

export function finding<C extends Code>(name: C, { from, to }: Range, ...args: ArgumentsOf<C>): Finding {
  const severity: Severity = name in errors ? 'error' : name in warnings ? 'warning' : 'hint';
  const message = (catalogue[name] as (...args: unknown[]) => string)(...args);
  return { severity, code: name, message, from, to, fixes: [] };
}

export const didYouMean = (name: string): string => ` Did you mean ${code(name)}?`;
export const hasNoValue = (name: string): string => `${code(name)} has no value. `;

export const fixTitles = {
  closeList: 'Close it',
  addToUsing: (name: string) => `Add ${excerpt(name, 30)} to :using`,
  quoteNearest: 'Quote that passage',
  load: (path: string) => `Load ${excerpt(path, 40)}`,
};
