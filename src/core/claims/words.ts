// The language's own words, for checking, completion and hover alike.

export interface Word {
  role: 'directive' | 'form' | 'operator' | 'effect';
  usage: string;
  help: string;
  keywords?: readonly string[];
}

const source = [':evidence', ':origin'];

const word =
  (role: Word['role']) =>
  (usage: string, help: string, keywords?: string[]): [string, Word] => [
    /[^(\s)]+/.exec(usage)![0],
    { role, usage, help, keywords },
  ];
const [directive, form, operator, effect] = [word('directive'), word('form'), word('operator'), word('effect')];

export const words: ReadonlyMap<string, Word> = new Map([
  directive('(fact NAME VALUE :evidence (…))', 'States a value that a document gives.', source),
  directive('(defterm NAME EXPRESSION)', 'Names a calculation. With no expression, names a primitive.', [
    ...source,
    ':bind',
  ]),
  directive('(axiom NAME FORMULA)', 'States a law with `?variables`. One of the form `(= (…) …)` is a rule.', [
    ...source,
    ':bind',
  ]),
  directive('(derive NAME EXPRESSION :using (NAMES))', 'Checks a statement, from the names that it lists alone.', [
    ':using',
    ':bind',
    ...source,
  ]),
  directive('(diff NAME :replace BASELINE :with OTHER)', 'Compares two names, and shows what the other would change.', [
    ':replace',
    ':with',
    ...source,
  ]),

  form('(evidence "DOCUMENT" :quotes ("…"))', 'The words that a claim rests on. Each quote must be in the document.', [
    ':quotes',
    ':explanation',
  ]),
  form('(if CONDITION THEN ELSE)', 'Evaluates one branch. `false`, 0, `""` and the empty list count as false.'),
  form('(let ((NAME VALUE) …) BODY)', 'Gives names other values, also inside the terms that the body uses.'),
  form('(quote EXPRESSION)', 'The expression itself, not evaluated.'),
  form('(strict EXPRESSION)', 'Evaluates an argument before the rules see it.'),

  operator('(+ A B …)', 'Adds numbers, or joins texts or lists.'),
  operator('(- A B …)', 'Subtracts. With one argument, changes its sign.'),
  operator('(* A B …)', 'Multiplies.'),
  operator('(/ A B …)', 'Divides, and never truncates.'),
  operator('(mod A B)', 'The remainder, with the sign of the divisor.'),
  operator('(add-days DATE N)', 'N days after a date such as `"2031-03-04"`, or before it if N is negative.'),
  operator('(add-weeks DATE N)', 'N weeks after the date, or before it if N is negative.'),
  operator('(add-months DATE N)', 'The same day N calendar months on or back, or the last day of a shorter month.'),
  operator('(add-years DATE N)', 'The same day N years on or back. 29 February may become the 28th.'),
  operator('(days-between FROM TO)', 'The days from one date to another, negative if the second is earlier.'),
  operator('(= A B …)', 'Whether they are equal, but for rounding. Lists are also compared as the rules rewrite them.'),
  operator('(!= A B …)', 'Whether any differ.'),
  operator('(> A B …)', 'Whether each is greater, or later, than the next.'),
  operator('(< A B …)', 'Whether each is less, or earlier, than the next.'),
  operator('(>= A B …)', 'Whether none is less than the next.'),
  operator('(<= A B …)', 'Whether none is greater than the next.'),
  operator('(and A B …)', 'Whether all are true.'),
  operator('(or A B …)', 'Whether any is true.'),
  operator('(not A)', 'Whether it is false.'),
  operator('(implies A B)', 'True if the first is false, and otherwise the second.'),

  effect('(load-document "NAME" "path")', 'Reads a document, so that evidence can quote it under that name.'),
  effect('(import (quote folder.file))', 'Loads `folder/file.pltg` once. Its names begin with `folder.file.`.'),
  effect('(run-on-entry (quote DIRECTIVE) …)', 'Runs these only when this file is the one being checked.'),
  effect('(verify-manual (quote NAME))', 'Vouches for a claim, so that it taints nothing from here on.'),
  effect('(print VALUE …)', 'Adds a line to the output.'),
  effect('(consistency)', 'Prints the report. `:raise` makes any issue an error, and `:bool` gives true or false.', [
    ':raise',
    ':bool',
    ':report',
  ]),
  effect('(context :file)', 'The path, folder or module name of this file, or whether it is the one being checked.', [
    ':file',
    ':dir',
    ':name',
    ':main',
  ]),
]);

export const keywordHelp: Readonly<Record<string, string>> = {
  ':evidence': 'The quotes that it rests on, which are checked.',
  ':origin': 'Where it comes from, in your own words. This is not checked.',
  ':using': 'The facts, terms, axioms and theorems that it may use.',
  ':bind': 'Fills in the `?variables` of an axiom, a theorem or a term: `((?x VALUE) …)`.',
  ':replace': 'The baseline: the name that other claims use now.',
  ':with': 'The alternative, which is tried in the place of the baseline.',
  ':quotes': 'Passages of the document, word for word.',
  ':explanation': 'Why the quotes support the claim.',
};

/** Those that decide for themselves what to evaluate, with the number of items that each has. */
export const specialForms: ReadonlyMap<string, { name: string; length: number }> = new Map(
  Object.entries({ if: 4, let: 3, quote: 2, strict: 2 }).map(([name, length]) => [name, { name, length }]),
);

export function isDirective(name: string | undefined): boolean {
  return words.get(name ?? '')?.role === 'directive';
}

export function usageOf(name: string): string {
  return words.get(name)!.usage;
}
