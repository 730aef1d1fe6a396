import { limits } from '../base/limits.ts';
import { normalizeSource } from '../base/source.ts';
import { directives } from '../directives/table.ts';
import type { DirectiveNode, Item } from '../syntax/ast.ts';
import { isContent, readLines } from '../syntax/lines.ts';
import { checkBlock } from './checks/block.ts';
import { Checker, type CheckOptions } from './checks/checker.ts';
import { declareOutput } from './checks/contract.ts';
import { expand, isPart } from './checks/expand.ts';
import { declareBarePlaceholders, declareInput, reportUnused } from './checks/inputs.ts';
import { findLexicons } from './checks/lexicon-files.ts';
import { reportRepeatedSettings } from './checks/setting.ts';
import { declareTypes } from './checks/types.ts';
import type { Body, Program } from './program.ts';
import { specHash } from './spec-hash.ts';

export type { CheckOptions };

const declaring = new Set(['input', 'var', 'for', 'each', 'task']);

/** Source to program, with every mistake that can be found without inputs. It never throws, and always ends. */
export function check(given: string, options: CheckOptions = {}): Program {
  const tooLong = given.length > limits.sourceCharacters;
  const checker = new Checker(tooLong ? '' : normalizeSource(given), options);
  const { reporter } = checker;
  if (tooLong) reporter.report('source-too-long', { from: 0, to: 0 }, given.length);

  const own = readLines(checker.source, reporter);
  const items = expand(own, checker);
  const isWhole = reporter.errorCount === 0;
  // A file that is included twice declares its names once.
  const nodes = [...new Map(allDirectives(items, []).map((node) => [node.from, node])).values()];
  declare(own, items, nodes, checker);
  const body = checkBlock(items, { checker, scope: checker.scope, place: 'file', conditional: false });
  const lexicons = findLexicons(nodes, checker);
  checker.scoped = lexicons && options.lexicon?.check(lexicons, checker);
  for (const deferred of checker.deferred) deferred();

  reportRepeatedSettings(
    own.filter((item) => item.kind === 'directive'),
    checker,
  );
  const isEmpty = !sendsText(body) && nodes.every(({ name }) => directives[name].group !== 'Tasks');
  const part = isEmpty && isPart(own, checker);
  if (isEmpty && isWhole && !part) {
    const last = own.findLast(isContent);
    reporter.report('empty-prompt', last ? { from: last.from, to: last.to } : { from: 0, to: 0 });
  }
  // A line with a mistake may well be the one that uses a name, and so may the file that takes this one in.
  if (!reporter.errorCount && !part) reportUnused(own, checker);

  const { path, source, segments, scoped, namesTerms, takesDocuments } = checker;
  return {
    path,
    source,
    segments,
    uses: [...checker.uses].filter((used) => used !== path),
    specHash: specHash(items, checker),
    diagnostics: reporter.diagnostics(checker),
    inputs: [...checker.inputs.values()],
    types: { ...checker.types },
    lines: checker.lines,
    tasks: [{ id: 'main', body, output: checker.output }],
    cases: checker.cases,
    tables: [...checker.tables],
    scoped,
    namesTerms,
    takesDocuments,
    isPart: part,
  };
}

function allDirectives(items: readonly Item[], found: DirectiveNode[]): DirectiveNode[] {
  for (const item of items) {
    if (item.kind !== 'directive') continue;
    found.push(item);
    // A tool's `@input` lines are its own arguments.
    if (item.name !== 'tool') allDirectives(item.block, found);
  }
  return found;
}

/** Declares types and inputs, even misplaced ones, whose uses then need no message of their own. */
function declare(
  own: readonly Item[],
  items: readonly Item[],
  nodes: readonly DirectiveNode[],
  checker: Checker,
): void {
  const { source } = checker;
  checker.hasDirectives = nodes.length > 0;
  checker.declaresNames = nodes.some(({ name }) => declaring.has(name));

  const atMargin = ({ from }: Item): boolean => from === 0 || source[from - 1] === '\n';
  const lastInput = own.findLast((item) => item.kind === 'directive' && item.name === 'input' && atMargin(item));
  const firstLine = own.find((item) => isContent(item) && atMargin(item) && !(item.kind === 'text' && item.fenced));
  checker.inputsEnd = lastInput?.kind === 'directive' ? lastInput.end + 1 : (firstLine?.from ?? 0);

  declareTypes(
    nodes.filter(({ name }) => name === 'type'),
    checker,
  );
  for (const node of nodes) if (node.name === 'input' && !checker.reporter.full) declareInput(node, checker);
  for (const node of nodes) if (node.name === 'output') declareOutput(node, checker);
  if (!checker.declaresNames) declareBarePlaceholders(items, checker);
}

function sendsText({ steps }: Body): boolean {
  return steps.some((step) => {
    if (step.kind === 'if') return step.arms.some(({ body }) => sendsText(body));
    if (step.kind === 'for') return sendsText(step.body);
    if (step.kind === 'text') return step.parts.some((part) => typeof part !== 'string' || part.trim());
    return step.kind === 'turn' || (step.kind === 'brief' && step.name === 'description');
  });
}
