import { directives, type Directive } from '../../directives/table.ts';
import { Names } from '../../expression/scope.ts';
import type { DirectiveNode } from '../../syntax/ast.ts';
import { unquote } from '../../syntax/text.ts';
import type { Body } from '../program.ts';
import type { BlockChecker, Site, Visitor } from './checker.ts';
import { checkParts } from './text.ts';

/** The text of a text directive: the rest of its line, then its block. */
export function checkText(node: DirectiveNode, outer: Site, checkBlock: BlockChecker, ownLine: boolean): Body {
  const { checker } = outer;
  const site: Site = {
    checker,
    scope: new Names(outer.scope),
    place: 'text',
    owner: node,
    conditional: false,
    steps: [],
  };
  const body = checkBlock(node.block, site);
  const line = node.text;
  if (line) {
    const parts = node.block.length ? line.parts : checker.reporter.attempt(() => unquote(line, checker.source));
    body.steps.unshift(checkParts(parts ?? line.parts, line, site, ownLine));
  } else if (!node.block.length) {
    checker.reporter.report('missing-text', node, `@${node.name}`);
  }
  return body;
}

export const visitBrief: Visitor = (node, site, checkBlock) => {
  const { brief }: Directive = directives[node.name];
  return {
    kind: 'brief',
    name: node.name,
    line: node.line,
    body: checkText(node, site, checkBlock, !!brief?.material),
  };
};

export const visitTurn: Visitor = (node, site, checkBlock) => {
  const body = checkText(node, site, checkBlock, true);
  // A value that is the whole turn needs no tags to show where it ends.
  const [only, ...others] = body.steps.filter(({ kind }) => kind !== 'blank' && kind !== 'gap');
  if (only?.kind === 'text' && !others.length) {
    for (const part of only.parts) if (typeof part !== 'string') part.wrap = undefined;
  }
  return { kind: 'turn', role: node.name === 'user' ? 'user' : 'assistant', body };
};
