import { own } from '../../base/json.ts';
import { nearest } from '../../base/suggest.ts';
import { checkExpression, checkTruth } from '../../expression/check.ts';
import { expectKind, suggest, type Sighting } from '../../expression/context.ts';
import { Names, type Scope } from '../../expression/scope.ts';
import type { DirectiveNode, Expression, Word } from '../../syntax/ast.ts';
import { isContent, readLine } from '../../syntax/lines.ts';
import { unquote } from '../../syntax/text.ts';
import { kindsOf } from '../../types/kinds.ts';
import { builtinTypes } from '../../types/builtin.ts';
import { outputForms, type OutputForm } from '../../types/output.ts';
import { typesWithin } from '../../types/shared.ts';
import { anyType, type Type } from '../../types/type.ts';
import type { RuleStep, Task, TextStep } from '../program.ts';
import { checkText } from './brief.ts';
import type { Checker, Site, Visitor } from './checker.ts';
import { checkParts } from './text.ts';
import { resolveType } from './types.ts';

export function checkOutput(node: DirectiveNode, checker: Checker): Task['output'] {
  const syntax = checker.argumentsOf('output', node);
  const name = syntax?.kind === 'name' && !(syntax.name in checker.types) ? syntax.name : '';
  const form = own(outputForms, name);
  const near = !form && !own(builtinTypes, name) && nearest(name, Object.keys(outputForms));
  if (near) suggest(checker.reporter.report('unknown-type', syntax!, name, near), near);
  if (form) checker.onSight?.({ kind: 'type', from: syntax!.from, to: syntax!.to, text: name, whole: true });
  const type = form?.type ?? (syntax && !near ? resolveType(syntax, checker, true) : anyType);
  const kinds = typesWithin([type], checker.types).map(({ kind }) => kind);
  if (kinds.includes('document')) checker.reporter.report('document-in-output', syntax!);
  const medium = kinds.find((kind) => kind === 'image' || kind === 'audio');
  if (medium) checker.reporter.report('media-in-output', syntax!, medium);
  checker.namesTerms ||= kinds.includes('term');
  return { form: form ? (name as OutputForm) : 'typed', type, line: node.line };
}

/** A scope that also has a name of ours. */
export function scopeWith(outer: Scope, name: string, type: Type, help?: string): Scope {
  const scope: Scope = new Names(outer);
  scope.set(name, { name, kind: 'output', type, foreign: true, help, from: 0, to: 0 });
  return scope;
}

interface Reads {
  /** Those from outside the condition. */
  names: string[];
  /** Of any value. */
  members: string[];
}

/** Checks a condition, and gives what it reads. Nothing, after a mistake. */
export function checkCondition(test: Expression, scope: Scope, checker: Checker): Reads | undefined {
  if (test.kind === 'literal' && typeof test.value === 'string')
    return void checker.reporter.report('words-as-condition', test);
  const { names, members }: Reads = { names: [], members: [] };
  const onSight = (seen: Sighting): void => {
    if (seen.kind === 'value' && seen.scope.get(seen.text) === scope.get(seen.text)) names.push(seen.text);
    if (seen.kind === 'member') members.push(seen.text);
    checker.onSight?.(seen);
  };
  const context = checker.context(onSight);
  return checker.passes(() => checkTruth(test, checkExpression(test, scope, context), context))
    ? { names, members }
    : undefined;
}

export const visitRule: Visitor = (node, site, checkBlock) => {
  const { checker } = site;
  const scope = scopeWith(site.scope, 'output', (site.task ?? checker).output.type);
  const rule = checker.argumentsOf('rule', node);
  const names = rule && checkCondition(rule.test, scope, checker)?.names;
  const message = rule?.message && checkMessage(rule.message, node, site);
  const onlyWarns = node.name === 'prefer';
  if (onlyWarns && rule?.code)
    checker.reporter.report('syntax', rule.code, rule.code.text, '@prefer condition "message"');

  const block = onlyWarns ? [] : node.block.filter(isContent);
  const text = block.find((item) => item.kind !== 'directive');
  if (text) checker.reporter.report('only-fixes', text);
  const directives = block.filter((item) => item.kind === 'directive');
  const { steps } = checkBlock(directives, {
    checker,
    scope,
    place: 'requirement',
    owner: node,
    conditional: false,
    task: site.task,
  });
  const fixes = steps.flatMap((step) => (step.kind === 'fix' ? step.value : []));
  if (!rule || !names) return undefined;

  const step: RuleStep = {
    kind: 'rule',
    line: node.line,
    test: rule.test,
    message,
    code: rule.code?.text,
    onlyWarns,
    fixes,
  };
  if (names.includes('output')) {
    if (!onlyWarns && !rule.message) checker.reporter.report('rule-without-message', rule.test);
    return step;
  }
  if (fixes[0]) checker.reporter.report('fix-without-output', fixes[0]);
  return { ...step, checksInputs: names.filter((name) => checker.inputs.has(name)) };
};

/** A rule's message is sent before there is a reply, so its placeholders cannot read `output`. */
function checkMessage(message: Word, node: DirectiveNode, site: Site): TextStep {
  const { source, reporter } = site.checker;
  const line = readLine(source, message, node.line, reporter);
  return checkParts(reporter.attempt(() => unquote(line, source, source[message.from])) ?? [], line, site, false);
}

export const visitFix: Visitor = (node, { checker, scope, place, task }) => {
  if (place !== 'requirement') return undefined;
  const value = checker.argumentsOf('expression', node);
  const kinds = kindsOf((task ?? checker).output.type, checker.types);
  const check = (value: Expression): void => {
    const type = checkExpression(value, scope, checker);
    if (kinds) expectKind(value, type, [...kinds], checker);
  };
  return value && checker.passes(() => check(value)) ? { kind: 'fix', value } : undefined;
};

export const visitJudge: Visitor = (node, site, checkBlock) => ({
  kind: 'judge',
  body: checkText(node, site, checkBlock, false),
});
