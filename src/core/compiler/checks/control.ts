import { fixTitles } from '../../base/catalogue.ts';
import { addFix, insertAt } from '../../base/reporter.ts';
import { checkExpression, checkTruth } from '../../expression/check.ts';
import { expectKind } from '../../expression/context.ts';
import { foreignName } from '../../expression/origin.ts';
import { Names, type Scope } from '../../expression/scope.ts';
import type { DirectiveNode } from '../../syntax/ast.ts';
import { itemType } from '../../types/kinds.ts';
import { anyType, intType } from '../../types/type.ts';
import type { Arm, Body } from '../program.ts';
import type { BlockChecker, Site, Visitor } from './checker.ts';

function checkControlled(node: DirectiveNode, site: Site, scope: Scope, checkBlock: BlockChecker): Body {
  const { reporter, source } = site.checker;
  if (!node.block.length) {
    const found = reporter.report('missing-block', node, `@${node.name}`);
    if (/^\n[ \t]*[^\s@]/.test(source.slice(node.end, node.end + 200))) {
      addFix(found, fixTitles.indent, insertAt(node.end + 1, '  '));
    }
  }
  return checkBlock(node.block, { ...site, scope, conditional: true });
}

function checkArm(node: DirectiveNode, site: Site, checkBlock: BlockChecker): Arm {
  const { checker, scope } = site;
  let test: Arm['test'] = node.name === 'else';
  const condition = test ? undefined : checker.argumentsOf('expression', node);
  if (condition && checker.passes(() => checkTruth(condition, checkExpression(condition, scope, checker), checker))) {
    test = condition;
  }
  return { test, body: checkControlled(node, site, new Names(scope), checkBlock) };
}

export const visitIf: Visitor = (node, site, checkBlock) => ({ kind: 'if', arms: [checkArm(node, site, checkBlock)] });

/** Adds an `@elif` or an `@else` to the `@if` before it. The blank lines between them belong to neither. */
export const visitElse: Visitor = (node, site, checkBlock) => {
  const { previous, steps, checker } = site;
  const arm = checkArm(node, site, checkBlock);
  const isElseIf = (other: DirectiveNode): boolean => other.name === 'else' && other.args.to > other.args.from;
  if (previous?.kind !== 'directive' || !(previous.name === 'if' || previous.name === 'elif' || isElseIf(previous))) {
    checker.reporter.report('missing-if', node, `@${node.name}`);
    return undefined;
  }
  while (steps.at(-1)?.kind === 'blank' || steps.at(-1)?.kind === 'gap') steps.pop();
  const chain = steps.at(-1);
  if (chain?.kind === 'if') chain.arms.push(arm);
  return undefined;
};

export const visitOptional: Visitor = (node, site, checkBlock) => ({
  kind: 'optional',
  line: node.line,
  body: checkControlled(node, { ...site, optional: true }, new Names(site.scope), checkBlock),
});

export const visitFor: Visitor = (node, site, checkBlock) => {
  const { checker } = site;
  const loop = checker.argumentsOf('loop', node);
  let listType = anyType;
  const sound =
    loop &&
    checker.passes(() =>
      expectKind(loop.list, (listType = checkExpression(loop.list, site.scope, checker)), ['list'], checker),
    );

  const scope: Scope = new Names(site.scope);
  const item = loop?.item ?? checker.salvageName(node.args);
  const foreign = !loop || foreignName(loop.list, site.scope) !== undefined;
  if (item) checker.declare(item, scope, { kind: 'item', type: itemType(listType, checker.types), foreign });
  if (loop?.index) checker.declare(loop.index, scope, { kind: 'item', type: intType, foreign: false });

  const body = checkControlled(node, site, scope, checkBlock);
  return { kind: 'for', item: item?.text ?? '', index: loop?.index?.text, list: sound ? loop.list : undefined, body };
};
