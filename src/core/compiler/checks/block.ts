import { fixTitles } from '../../base/catalogue.ts';
import { addFix, replace } from '../../base/reporter.ts';
import { lineStartAt } from '../../base/source.ts';
import { directives, type Directive, type DirectiveName } from '../../directives/table.ts';
import type { DirectiveNode, Item } from '../../syntax/ast.ts';
import { isContent } from '../../syntax/lines.ts';
import { gap, type Step } from '../program.ts';
import { visitBrief, visitTurn } from './brief.ts';
import { caseVisitors, visitCase } from './case.ts';
import type { BlockChecker, Site, Visitor } from './checker.ts';
import { visitFix, visitJudge, visitRule } from './contract.ts';
import { visitElse, visitFor, visitIf, visitOptional } from './control.ts';
import { visitExample } from './example.ts';
import { visitSetting } from './setting.ts';
import { taskVisitors } from '../tasks/visit.ts';
import { visitTool } from '../tasks/tools.ts';
import { checkLine } from './text.ts';
import { checkVariables } from './variables.ts';

/** Declarations have no visitor: they are checked before the block that they stand in. */
const visitors: Partial<Record<DirectiveName, Visitor>> = {
  user: visitTurn,
  assistant: visitTurn,
  example: visitExample,
  examples: (node, site, checkBlock) =>
    site.checker.visitTable
      ? site.checker.visitTable(node, site, checkBlock)
      : void site.checker.reporter.report('bad-examples', node, 'Tables cannot be read here.'),
  if: visitIf,
  elif: visitElse,
  else: visitElse,
  for: visitFor,
  optional: visitOptional,
  case: visitCase,
  cases: (node, site, checkBlock) => site.checker.visitTable?.(node, site, checkBlock),
  expect: caseVisitors.expect,
  require: visitRule,
  prefer: visitRule,
  fix: visitFix,
  judge: visitJudge,
  ...taskVisitors,
  tool: visitTool,
  ground: (node, site, checkBlock) => site.checker.options.grounding?.visit(node, site, checkBlock),
};

export const checkBlock: BlockChecker = (items, outer) => {
  // Field by field, so that all sites have one shape. Spreading into a new shape took a tenth of a compile.
  const { checker, scope, place, owner, conditional, optional, task, afterCall } = outer;
  const site = {
    checker,
    scope,
    place,
    owner,
    conditional,
    optional,
    task,
    afterCall,
    steps: [],
    previous: undefined,
  } satisfies Record<keyof Site, unknown>;
  const variables = checkVariables(items, site);
  checkItems(items, site);
  return { variables, steps: site.steps };
};

function checkItems(items: readonly Item[], site: Site): void {
  for (const item of items) {
    if (site.checker.reporter.full) return;
    const step = checkItem(item, site);
    if (step) site.steps.push(step);
    if (isContent(item)) site.previous = item;
    if (item.kind === 'directive' && item.block.length && directives[item.name].block === 'none') {
      reportUnexpectedBlock(item, site);
      checkItems(item.block, site);
    }
  }
}

function checkItem(item: Item, site: Site): Step | undefined {
  switch (item.kind) {
    case 'text':
      return checkLine(item, site);
    case 'blank':
      return { kind: 'blank', line: item.line, text: item.text };
    case 'directive':
      return checkDirective(item, site);
    default:
      return gap;
  }
}

function checkDirective(node: DirectiveNode, site: Site): Step {
  const { reporter } = site.checker;
  const directive: Directive = directives[node.name];
  if (directive.form === 'none' && node.args.from < node.args.to) reportArguments(node, site);

  const where = misplacement(node.name, site);
  if (where) reporter.report('misplaced-directive', node, `@${node.name}`, where);
  const visit = directive.brief ? visitBrief : directive.setting ? visitSetting : visitors[node.name];
  const step = ((site.place === 'case' && caseVisitors[node.name]) || visit)?.(node, site, checkBlock);
  return (!where && step) || gap;
}

/** Where a directive stands, in words, if it may not. */
function misplacement(name: DirectiveName, site: Site): string | undefined {
  const { places, conditional, group, setting }: Directive = directives[name];
  if (!places.includes(site.place)) {
    return site.owner ? `in the block of \`@${site.owner.name}\`` : `outside ${places.map(describePlace).join(' or ')}`;
  }
  if (site.afterCall && group !== 'Control' && group !== 'Values' && name !== 'next' && name !== 'include')
    return 'under an `@if` that reads `output`, which is decided after the call';
  if (site.optional && (!conditional || setting || group === 'Contract' || group === 'Tasks'))
    return 'under `@optional`, which may be left out';
  return site.conditional && !conditional ? 'under `@if` or `@for`' : undefined;
}

function describePlace(place: string): string {
  return `a \`@${place === 'requirement' ? 'require' : place}\``;
}

function reportArguments(node: DirectiveNode, { checker }: Site): void {
  const found = checker.reporter.report('unexpected-arguments', node.args, `@${node.name}`);
  const text = checker.text(node.args);
  if (node.name === 'else' && /^if\s/.test(text)) {
    addFix(found, fixTitles.use('@elif'), replace({ from: node.from, to: node.args.from + 2 }, '@elif'));
  } else if (/^[:{]$/.test(text)) {
    addFix(found, fixTitles.remove, replace({ from: node.to, to: node.args.to }, ''));
  }
}

function reportUnexpectedBlock(node: DirectiveNode, { checker: { reporter, source } }: Site): void {
  const first = node.block.find(isContent)!;
  const from = lineStartAt(source, first.from);
  const own = source.slice(lineStartAt(source, node.from), node.from);
  const deeper = source.slice(from, first.from);
  const lines = source.slice(from, node.end).split('\n');
  const moved = lines.map((line) => (line.startsWith(deeper) ? own + line.slice(deeper.length) : line));
  const found = reporter.report('unexpected-block', first, `@${node.name}`);
  addFix(found, fixTitles.unindent, replace({ from, to: node.end }, moved.join('\n')));
}
