import type { Json } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import { excerpt } from '../base/source.ts';
import { knownValue } from '../expression/evaluate.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Checked, Contract, QuoteCheck } from './contract.ts';
import { QuoteFinder, quoteProblem } from './quote-finder.ts';
import { pathProblems, readOutput, type Adaptation } from './read-output.ts';
import { bounds } from './read/bounds.ts';
import { readReply } from './read/read-reply.ts';
import { RuleRunner } from './rules.ts';
import { findQuotes } from './find-quotes.ts';

export type ReplyChecker = (reply: string, contract: Contract, adapted?: Adaptation) => Checked;

/** Reads a reply, and checks all of its contract that needs no model. */
export const checkReply: ReplyChecker = (reply, contract, adapted = {}) => {
  const { form, rules } = contract;
  const read = readOutput(reply, contract, adapted);
  if (!read.ok) return { form, fixes: read.fixes, problems: read.problems };

  const runner = new RuleRunner(contract.source);
  const { value, fixes } = applyFixes(read.value, contract, runner);
  const breaches = (onlyWarns: boolean): Problem[] =>
    rules.flatMap((rule) => (rule.onlyWarns === onlyWarns ? runner.breaches(rule, value) : []));
  const quotes = checkQuotes(value, contract);
  const problems = [
    ...(form === 'files' ? pathProblems(value) : []),
    ...quotes.flatMap((check) => (check.found ? [] : quoteProblem(check, value))),
    ...breaches(false),
  ];
  return {
    form,
    fixes: [...read.fixes, ...fixes],
    problems: problems.slice(0, bounds.notes),
    warnings: breaches(true).slice(0, bounds.notes),
    quotes,
    requirements: rules.filter(({ onlyWarns }) => !onlyWarns).length,
    ...(problems.length === 0 && { value }),
  };
};

function checkQuotes(value: Json, { type, types, values }: Contract): QuoteCheck[] {
  if (!values) return [];
  const finder = new QuoteFinder(values);
  return findQuotes(value, type, types, knownValue(values), finder).map((check) => finder.explain(check));
}

/** Each `@fix` is tried at most once, and after each the rules are gone through from the first. */
function applyFixes(read: Json, contract: Contract, runner: RuleRunner): { value: Json; fixes: Problem[] } {
  const pending = contract.rules.flatMap((rule) => rule.fixes.map((fix) => ({ rule, fix })));
  const fixes: Problem[] = [];
  let value = read;
  for (;;) {
    const due = pending.findIndex(({ rule }) => runner.breaches(rule, value).length > 0);
    if (due < 0) return { value, fixes };
    const { rule, fix } = pending.splice(due, 1)[0]!;
    const next = ofType(runner.fix(fix, rule, value), contract);
    if (next === undefined || JSON.stringify(next) === JSON.stringify(value)) continue;
    fixes.push(fixNote(fix, value, next, runner));
    value = next;
  }
}

/** What a `@fix` gives must be of the reply's type, or it is not used. */
function ofType(value: Json | undefined, { schema }: Contract): Json | undefined {
  if (value === undefined || !schema) return typeof value === 'string' ? value : undefined;
  const read = readReply(JSON.stringify(value), schema);
  return read.ok ? read.value : undefined;
}

function fixNote(fix: Expression, before: Json, after: Json, runner: RuleRunner): Problem {
  const shown = (value: Json): string => excerpt(JSON.stringify(value), 80);
  return { code: 'fix', message: `\`@fix ${runner.written(fix)}\` changed ${shown(before)} to ${shown(after)}.` };
}
