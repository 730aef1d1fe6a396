import { fixTitles } from '../../base/catalogue.ts';
import { addFix, insertAt } from '../../base/reporter.ts';
import { nearest } from '../../base/suggest.ts';
import type { Finding } from '../../base/diagnostic.ts';
import type { Json } from '../../base/json.ts';
import { suggest } from '../../expression/context.ts';
import type { DirectiveNode, Item, TextLine } from '../../syntax/ast.ts';
import { isName, trimRange } from '../../syntax/words.ts';
import { misfit } from '../../types/fit.ts';
import { either, typeLike } from '../../types/kinds.ts';
import { alternatives, anyType, nullType, stringType, type Type } from '../../types/type.ts';
import type { DeclaredInput } from '../program.ts';
import type { Checker } from './checker.ts';
import { resolveType } from './types.ts';

/** An `@input` line, of the file or of a tool. */
export function checkInput(node: DirectiveNode, checker: Checker): DeclaredInput | undefined {
  const read = checker.argumentsOf('input', node);
  const name = read?.name ?? checker.salvageName(node.args);
  if (!name) return undefined;
  const value = read?.value && checker.constant(read.value);
  const inferred =
    !read || (read.value && value === undefined) ? anyType : value === undefined ? stringType : typeLike(value);
  const type = read?.type ? resolveType(read.type, checker) : inferred;
  const hasDefault = value !== undefined && value !== null;
  const problem = hasDefault && misfit(value, type, checker.types);
  if (problem)
    suggestChoice(checker.reporter.report('bad-default', read!.value!, name.text, problem), value, type, checker);

  const required = !read?.optional && !read?.value;
  const help = read?.help;
  const { from, to } = name;
  return { name: name.text, required, ...(hasDefault && { default: value }), type, ...(help && { help }), from, to };
}

export function declareInput(node: DirectiveNode, checker: Checker): void {
  const input = checkInput(node, checker);
  if (!input) return;
  const { name, from, to, type, required, help } = input;
  const seen = required || input.default !== undefined ? type : either(type, nullType);
  if (checker.declare({ from, to, text: name }, checker.scope, { kind: 'input', type: seen, foreign: true, help }))
    checker.inputs.set(name, input);
}

/** Offers the choice that a text which does not fit was probably meant to be. */
export function suggestChoice(found: Finding, value: Json, type: Type, { types }: Checker): void {
  const choices = alternatives(type, types).flatMap((option) =>
    option.kind === 'literal' ? [JSON.stringify(option.value)] : [],
  );
  if (typeof value === 'string') suggest(found, nearest(JSON.stringify(value), choices));
}

/** In a file that declares no names, each bare `{{name}}` outside a code fence is an input. */
export function declareBarePlaceholders(items: readonly Item[], checker: Checker): void {
  for (const item of items) {
    if (item.kind === 'text') declareFromLine(item, checker);
    if (item.kind !== 'directive' || /^(cases?|tool)$/.test(item.name)) continue;
    if (item.text) declareFromLine(item.text, checker);
    declareBarePlaceholders(item.block, checker);
  }
}

function declareFromLine({ parts, fenced }: TextLine, checker: Checker): void {
  for (const part of fenced ? [] : parts) {
    if (typeof part === 'string' || part.kind !== 'placeholder') continue;
    const range = trimRange(checker.source, part.from + 2, part.to - 2);
    const name = checker.text(range);
    if (checker.inputs.has(name) || !isName(name) || (checker.isReserved(name) && name !== 'output')) continue;
    checker.declare({ ...range, text: name }, checker.scope, { kind: 'undeclared', type: stringType, foreign: false });
    checker.inputs.set(name, { name, required: true, type: stringType, undeclared: true, ...range });
  }
}

export function reportUnused(items: readonly Item[], checker: Checker): void {
  const { reporter } = checker;
  const lastText = checker.hasTasks ? undefined : items.findLast((item) => item.kind === 'text');
  for (const declared of checker.declared) {
    if (declared.used || reporter.fullOfWarnings) continue;
    if (declared.kind === 'var') reporter.report('unused-var', declared, declared.name);
    if (declared.kind !== 'input') continue;
    const found = reporter.report('unused-input', declared, declared.name);
    if (lastText) addFix(found, fixTitles.insertInput, insertAt(lastText.to, `\n\n{{${declared.name}}}`));
  }
}
