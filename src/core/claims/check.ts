import { noFiles, type Files } from '../base/files.ts';
import { hasNoValue } from './catalogue.ts';
import { Checker } from './checker.ts';
import { findingsOf, isUnverified, lacksEvidence } from './consistency.ts';
import { compareAll } from './diffs.ts';
import { Indexes } from './documents.ts';
import { spreadDoubt } from './doubt.ts';
import { attempt, Failure, isRefusal } from './failure.ts';
import { markCircular } from './independence.ts';
import { Loader } from './loader.ts';
import type { Claim, ClaimsReport, Diff, LoadedDocument } from './report.ts';
import type { Definition } from './system.ts';
import { isTaintedTheorem } from './taint.ts';
import { hasVariable, show, type Value } from './value.ts';

export interface ClaimsOptions {
  /** The source's own, from which its imports and documents are found. */
  path?: string;
  files?: Files;
  /** Loaded before the first directive. */
  documents?: readonly LoadedDocument[];
  /** If false, all but the five directives is an error. That is for a model's output. */
  effects?: boolean;
  indexes?: Indexes;
}

/** Names have their modules' prefixes, and lists are sorted. */
export interface ClaimsResults {
  /** Facts, terms and axioms with a quote that was not found. */
  unverified: string[];
  /** Theorems that fail, or rest on what is unverified or fails. */
  tainted: string[];
  /** Of each fact, term and theorem that is a number, a boolean or a string. */
  values: Record<string, number | boolean | string>;
  diverging: string[];
  agreeing: string[];
  /** Those of `agreeing` that confirm nothing, as their sides are not independent. */
  circular: string[];
}

/** Checks a file of claims. It never throws: a directive that fails is reported, and skipped with all that needs it. */
export function examineClaims(source: string, options: ClaimsOptions = {}): ClaimsReport & ClaimsResults {
  return reportOn(loadClaims(source, options));
}

export function loadClaims(source: string, options: ClaimsOptions): Checker {
  const { path = 'main.pltg', files = noFiles, documents = [], effects = true, indexes = new Indexes() } = options;
  const checker = new Checker(files, indexes, effects);
  for (const document of documents) checker.documents.set(document.name, document);
  const name = path.replace(/^.*\/|\.[^.]*$/g, '');
  const entry = attempt(() => checker.modules.add(path, name, source));
  if (entry instanceof Failure) checker.remarks.add({ ...entry.finding, from: 0, to: 0 });
  new Loader(checker).load(entry instanceof Failure ? checker.modules.add(path, name, '') : entry);
  checker.evaluator.expectsRules = false;
  indexes.keepOnly(Array.from(checker.documents.values(), ({ text }) => text));
  return checker;
}

export function reportOn(checker: Checker): ClaimsReport & ClaimsResults {
  const { system, remarks, modules } = checker;
  const values = new Map(system.definitions.map((definition) => [definition, valueOf(definition, checker)]));
  const { diffs, failures } = compareAll(checker);
  for (const [comparison, failure] of failures) {
    const cause = checker.failureBehind(failure.subject ?? '');
    if (cause === undefined) remarks.add(checker.place(failure, comparison));
    else remarks.say('skipped', comparison.nameRange, cause);
  }
  const claims = system.definitions.map((definition) => claimOf(definition, values.get(definition), checker));
  spreadDoubt(claims, diffs);
  markCircular(claims, diffs);
  for (const diff of diffs) remarkOnDiff(diff, checker);

  const sorted = (named: readonly { name: string }[]): string[] => [...new Set(named.map(({ name }) => name))].sort();
  const plain = [...values].flatMap(([{ name }, value]) =>
    value === undefined || typeof value === 'object' ? [] : [[name, value] as const],
  );
  return {
    unverified: sorted(system.definitions.filter(isUnverified)),
    tainted: sorted(system.definitions.filter(isTaintedTheorem)),
    values: Object.fromEntries(plain.sort(([a], [b]) => (a < b ? -1 : 1))),
    diverging: sorted(diffs.filter(({ diverges }) => diverges)),
    agreeing: sorted(diffs.filter(({ diverges }) => !diverges)),
    circular: sorted(diffs.filter(({ isCircular }) => isCircular)),
    claims,
    diffs,
    documents: [...checker.documents.values()],
    findings: findingsOf(system, diffs),
    printed: checker.printed,
    uses: [...checker.uses],
    diagnostics: remarks.close().diagnostics(modules.sources),
  };
}

/** A term need not have a value, so only a refusal is an error. A failure is reported once, where it arose. */
function valueOf(definition: Definition, checker: Checker): Value | undefined {
  const { name, kind, body = null } = definition;
  if (kind === 'axiom' || checker.system.first(name) !== definition) return undefined;
  const result = checker.evaluator.valueOf(name);
  if (!(result instanceof Failure)) return result;
  const isTemplate = result.finding.code === 'unbound-variable' && hasVariable(body);
  const isExplained = result.finding.code === 'unknown-name' && checker.failureBehind(result.subject!) !== undefined;
  if ((result.owner ?? name) === name && !isTemplate && !isExplained) {
    const found = checker.place(result, definition);
    const message = hasNoValue(name) + found.message;
    checker.remarks.add(isRefusal(result) ? found : { ...found, severity: 'warning', message });
  }
  return undefined;
}

function claimOf(definition: Definition, value: Value | undefined, { taint, remarks }: Checker): Claim {
  const { name, kind, body, written, nameRange, standing, isVouched, evidence, origin } = definition;
  const taintedBy = taint.of(definition).filter((cause) => cause !== name);
  if (standing === 'fails' && !isVouched) remarks.say('does-not-hold', nameRange, name);
  if (taintedBy.length) remarks.say('tainted', nameRange, name, taintedBy);
  if (lacksEvidence(definition)) remarks.say('no-evidence', nameRange, name);
  // Field by field: with spreads, making these objects took a tenth of a long check.
  return {
    file: written.file,
    line: written.line,
    from: written.from,
    to: written.to,
    name,
    kind,
    body: body === undefined ? '' : show(body),
    value: value === undefined ? undefined : show(value),
    standing: isVouched && standing !== 'verified' ? 'vouched' : standing,
    evidence,
    origin,
    restsOn: taint.restsOn(definition).filter((other) => other !== name),
    taintedBy,
  };
}

function remarkOnDiff(diff: Diff, { system, remarks }: Checker): void {
  const { name, sides, diverges, isCircular, taintedBy } = diff;
  const [first, second] = sides;
  const { nameRange } = system.diffs.get(name)!;
  if (diverges) remarks.say('diverging', nameRange, first.name, first.value, second.name, second.value);
  if (isCircular) remarks.say('circular-diff', nameRange, first.name, second.name);
  if (taintedBy.length) remarks.say('tainted', nameRange, name, taintedBy);
}
