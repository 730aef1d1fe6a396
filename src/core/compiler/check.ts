import { limits } from '../base/limits.ts';
import { normalizeSource } from '../base/source.ts';
import type { DirectiveNode, Item } from '../syntax/ast.ts';
import { isContent, readLines } from '../syntax/lines.ts';
import { checkBlock } from './checks/block.ts';
import { Checker, type CheckOptions } from './checks/checker.ts';
import { checkOutput } from './checks/contract.ts';
import { expand, isPart } from './checks/expand.ts';
import { declareBarePlaceholders, declareInput, reportUnused } from './checks/inputs.ts';
import { findLexicons } from './checks/lexicon-files.ts';
import { reportRepeatedSettings } from './checks/setting.ts';
import { declareTypes } from './checks/types.ts';
import { sendsText, type Program } from './program.ts';
import { specHash } from './spec-hash.ts';
import { declareTasks, isTask } from './tasks/declare.ts';
import { checkFlow } from './tasks/flow.ts';
import { declareTools } from './tasks/tools.ts';

export type { CheckOptions };

const declaring = new Set(['input', 'var', 'for', 'each', 'task']);
/** Most prompts have no such braces, and are spared loading the engine that looks at them. */
const mayBeForeign = /\{((?<!\{\{)[^{\s"]|\{(\{|[ \w.]*\| *\w))/;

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
  declareTools(nodes, checker);
  declareTasks(items, checker, check);
  const body = checkBlock(items, { checker, scope: checker.scope, place: 'file', conditional: false });
  const lexicons = findLexicons(nodes, checker);
  checker.scoped = lexicons && options.lexicon?.check(lexicons, checker);
  for (const deferred of checker.deferred) deferred();
  const main = { id: 'main', body, output: checker.output };
  const { ground } = checker;
  const flow = checker.tasks.size ? checkFlow(body, items, checker) : ground && options.grounding?.flow(main, checker);

  reportRepeatedSettings(
    own.filter((item) => item.kind === 'directive'),
    checker,
  );
  if (mayBeForeign.test(given)) options.checkForeign?.(own, checker);
  const isEmpty = !sendsText(body) && !checker.hasTasks;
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
    specHash: specHash(items, checker, options.sha256),
    diagnostics: reporter.diagnostics(checker),
    inputs: [...checker.inputs.values()],
    types: { ...checker.types },
    lines: checker.lines,
    main,
    flow,
    ground,
    tools: [...checker.usedTools].map((name) => checker.tools.get(name)!),
    cases: checker.cases,
    tables: [...checker.tables],
    scoped,
    namesTerms,
    takesDocuments,
    searched: [...checker.searched],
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
  checker.hasTasks = items.some(isTask);
  checker.isGrounded = nodes.some(({ name }) => name === 'ground');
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
  const outsideTasks = checker.hasTasks
    ? allDirectives(
        items.filter((item) => !isTask(item)),
        [],
      )
    : nodes;
  for (const node of outsideTasks) if (node.name === 'output') checker.output = checkOutput(node, checker);
  if (!checker.declaresNames) declareBarePlaceholders(items, checker);
}
