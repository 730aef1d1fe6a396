import type { Json } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import { excerpt } from '../base/source.ts';
import { knownValue } from '../expression/evaluate.ts';
import type { Expression } from '../syntax/ast.ts';
import { misfit } from '../types/fit.ts';
import { anyType } from '../types/type.ts';
import type { Checked, Contract, QuoteCheck } from './contract.ts';
import { checkLeaves } from './leaves.ts';
import { QuoteFinder, quoteProblem } from './quote-finder.ts';
import { pathProblems, readOutput, type Adaptation } from './read-output.ts';
import { bounds } from './read/bounds.ts';
import { readReply } from './read/read-reply.ts';
import { RuleRunner } from './rules.ts';
import { checkTerm, correctTerms, termProblem, type TermCheck } from './terms.ts';

export type ReplyChecker = (reply: string, contract: Contract, adapted?: Adaptation) => Checked;

const anyText = { type: 'string' };

/** Reads a reply, and checks all of its contract that needs no model. */
export const checkReply: ReplyChecker = (reply, contract, adapted = {}) => {
  const { form, rules } = contract;
  const read = readOutput(reply, contract, adapted);
  if (!read.ok) return mendedText(reply, contract, adapted) ?? { form, fixes: read.fixes, problems: read.problems };

  const runner = new RuleRunner(contract.source);
  const corrected = correctTerms(read.value, contract.matcher ? leavesOf(read.value, contract).terms : []);
  const { value, fixes } = applyFixes(corrected.value, contract, runner);
  const unmet: number[] = [];
  const breaches = (onlyWarns: boolean): Problem[] =>
    rules.flatMap((rule, index) => {
      const found = rule.onlyWarns === onlyWarns ? runner.breaches(rule, value) : [];
      if (found.length) unmet.push(index);
      return found;
    });
  const { quotes, terms } = leavesOf(value, contract, contract.values && new QuoteFinder(contract.values));
  const problems = [
    ...(form === 'files' ? pathProblems(value) : []),
    ...quotes.flatMap((check) => (check.found ? [] : quoteProblem(check, value))),
    ...terms.flatMap((check) => (check.found && check.meant[0] === check.written ? [] : termProblem(check, value))),
    ...breaches(false),
    ...(contract.inspect?.(value, read.fixes) ?? []),
  ];
  return {
    form,
    fixes: [...read.fixes, ...corrected.fixes.slice(0, bounds.notes), ...fixes],
    problems: problems.slice(0, bounds.notes),
    warnings: breaches(true).slice(0, bounds.notes),
    quotes,
    requirements: rules.filter(({ onlyWarns }) => !onlyWarns).length,
    ...(unmet.length > 0 && { unmet }),
    ...(problems.length === 0 && { value }),
  };
};

/** Text outside its schema's bounds, such as a pattern or a length, passes if the `@fix` lines bring it within them. */
function mendedText(reply: string, contract: Contract, adapted: Adaptation): Checked | undefined {
  const { readAs: schema, rules } = contract;
  if (schema?.type !== 'string' || schema === anyText || !rules.some(({ fixes }) => fixes.length)) return undefined;
  const checked = checkReply(reply, { ...contract, readAs: anyText }, adapted);
  return checked.value !== undefined && readReply(JSON.stringify(checked.value), schema).ok ? checked : undefined;
}

/** The same for a value. Text is read as a reply would be, unless the type asks for text. */
export function checkValue(value: Json, contract: Contract): Checked {
  const { form, type, types } = contract;
  if (typeof value !== 'string') {
    const asJson = contract.readAs ? contract : { ...contract, form: 'json' as const, type: anyType, readAs: {} };
    return checkReply(JSON.stringify(value), asJson);
  }
  if (form === 'code') return checkReply(value, { ...contract, form: 'text' });
  const isExact = form === 'typed' && !misfit(value, type, types);
  return checkReply(isExact ? JSON.stringify(value) : value, contract);
}

/** Each term of a value, and each quote if there are sources to look in. */
function leavesOf(value: Json, contract: Contract, finder?: QuoteFinder): { terms: TermCheck[]; quotes: QuoteCheck[] } {
  const choicesOf = contract.values ? knownValue(contract.values) : () => undefined;
  const leaves = checkLeaves(value, contract, choicesOf, (text, type, path) =>
    type.kind === 'term'
      ? checkTerm(text, path, contract.matcher)
      : (finder?.find(text, type.source, path) ?? { found: true }),
  );
  return {
    terms: leaves.filter((leaf): leaf is TermCheck => 'meant' in leaf),
    quotes: leaves.filter((leaf): leaf is QuoteCheck => 'quote' in leaf).map((quote) => finder!.explain(quote)),
  };
}

/** Each `@fix` is tried at most once, and after each the rules are gone through from the first. */
function applyFixes(read: Json, contract: Contract, runner: RuleRunner): { value: Json; fixes: Problem[] } {
  const pending = contract.rules.flatMap((rule) => rule.fixes.map((fix) => ({ rule, fix })));
  const fixes: Problem[] = [];
  let value = read;
  for (;;) {
    const due = pending.findIndex(({ rule }) => !runner.holds(rule, value));
    if (due < 0) return { value, fixes };
    const { rule, fix } = pending.splice(due, 1)[0]!;
    const next = ofType(runner.fix(fix, rule, value), contract);
    if (next === undefined || JSON.stringify(next) === JSON.stringify(value)) continue;
    fixes.push(fixNote(fix, value, next, runner));
    value = next;
  }
}

/** What a `@fix` gives must be of the reply's type, or it is not used. */
function ofType(value: Json | undefined, { readAs: schema }: Contract): Json | undefined {
  if (value === undefined || !schema) return typeof value === 'string' ? value : undefined;
  const read = readReply(JSON.stringify(value), schema);
  return read.ok ? read.value : undefined;
}

function fixNote(fix: Expression, before: Json, after: Json, runner: RuleRunner): Problem {
  const shown = (value: Json): string => excerpt(JSON.stringify(value), 80);
  return { code: 'fix', message: `\`@fix ${runner.written(fix)}\` changed ${shown(before)} to ${shown(after)}.` };
}
