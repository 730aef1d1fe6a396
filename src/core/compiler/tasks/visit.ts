import type { Range } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { nearest } from '../../base/suggest.ts';
import type { DirectiveName } from '../../directives/table.ts';
import { checkExpression } from '../../expression/check.ts';
import { suggest } from '../../expression/context.ts';
import { Names, type Scope } from '../../expression/scope.ts';
import type { DirectiveNode, Expression, Word } from '../../syntax/ast.ts';
import { typesWithin } from '../../types/shared.ts';
import type { Checker, Site, Visitor } from '../checks/checker.ts';
import { checkLoop, scopeAfterCall } from '../checks/control.ts';
import { readNumber, reportRepeatedSettings } from '../checks/setting.ts';
import { sendsText, type FlowTask, type Step } from '../program.ts';
import { checkArguments } from './arguments.ts';
import { directivesNamed } from './declare.ts';

const visitTask: Visitor = (node, outer, checkBlock) => {
  const { checker } = outer;
  const { reporter } = checker;
  const task = checker.tasks.get(node);
  if (!task || outer.place !== 'file' || outer.conditional) return undefined;
  if (checker.scope.get(task.id)) reporter.report('duplicate-name', task, task.id);
  const scope: Scope = new Names(checker.taskScope);
  checker.localScopes.push(scope);
  const site = { checker, scope, place: 'task', owner: node, conditional: false, task } as const;

  const reads = tasksReadBy(checker, () => {
    checkEach(node, { ...site, scope: checker.taskScope, steps: [] }, scope);
    task.body = checkBlock(node.block, site);
    checkArguments(task, scope, checker);
    checkSources(task, node, scope, checker);
  });
  task.reads = reads.always;
  task.needs = [...new Set([...reads.all, ...task.after])];
  task.next = [...new Set(task.next)];
  task.tools = [...new Set(task.tools)];

  reportRepeatedSettings(
    node.block.filter((item) => item.kind === 'directive'),
    checker,
  );
  const sends = sendsText(task.body);
  if (!sends && !task.action) reporter.report('empty-task', task, task.id);
  const text = sends && task.action && node.block.find((item) => item.kind === 'text');
  if (text) reporter.report('text-not-sent', text, 'in a task that calls no model');
  const isNote = (step: Step): boolean =>
    step.kind === 'if' && !!step.afterCall && step.arms.some(({ body }) => sendsText(body));
  if (!task.next.length && !reporter.errorCount && task.body.steps.some(isNote))
    reporter.report(
      'text-not-sent',
      directivesNamed(node, 'if').at(-1) ?? task,
      'under an `@if` that reads `output`, in a task with no `@next`',
    );
  return undefined;
};

/** The tasks that the code checked by `work` reads: all of them, and those that it reads outside any `??` chain. */
function tasksReadBy(checker: Checker, work: () => void): { all: string[]; always: string[] } {
  const reads: Word[] = [];
  const chains: Range[] = [];
  checker.onTaskRead = (name) => reads.push(name);
  checker.onFallback = (node) => {
    chains.push(node);
    for (const side of [node.left, node.right]) if (startsAtTask(side, checker)) makeSafe(side);
  };
  work();
  checker.onTaskRead = checker.onFallback = undefined;
  for (const read of reads.filter(({ from, to, text }) => to - from === text.length)) {
    const rest = checker.text({ from: read.to, to: read.to + 20 }).trimStart();
    if (/^(\??\.|\[)/.test(rest)) continue;
    const found = checker.reporter.report('bare-task', read, read.text);
    // In `{ a, b }` the name is also the key.
    if (!/^(,|\}(?!\}))/.test(rest)) suggest(found, `${read.text}.output`);
  }
  const always = reads.filter((read) => !chains.some(({ from, to }) => from <= read.from && read.to <= to));
  const idsOf = (words: Word[]): string[] => [...new Set(words.map(({ text }) => text))];
  return { all: idsOf(reads), always: idsOf(always) };
}

function linkBefore(node: Expression): Expression | undefined {
  return node.kind === 'call' ? node.callee : node.kind === 'member' || node.kind === 'index' ? node.object : undefined;
}

function startsAtTask(node: Expression, checker: Checker): boolean {
  const before = linkBefore(node);
  return before ? startsAtTask(before, checker) : node.kind === 'name' && checker.taskScope.has(node.name);
}

/** So that `a.output.title ?? b.output` does not fail on the `null` of a task that was skipped. */
function makeSafe(chain: Expression): void {
  for (let link: Expression | undefined = chain; link; link = linkBefore(link)) if ('safe' in link) link.safe = true;
}

function checkEach(owner: DirectiveNode, site: Site & { task: FlowTask }, scope: Scope): void {
  const { reporter } = site.checker;
  const [node, second] = directivesNamed(owner, 'each');
  if (!node) return;
  if (second) reporter.report('twice-in-task', second, '`@each`');
  const { item, index } = (site.task.each = checkLoop(node, site, scope));
  // Unlike the item of a `@for`, it may hide no name, as its list and the file's briefs are worked out beside it.
  for (const name of [item, index ?? ''].filter((each) => site.scope.get(each)))
    reporter.report('duplicate-name', scope.get(name)!, name);
}

/** What `quote()` and `oneof()` name must be in reach of the task, which waits for it. */
function checkSources({ output }: FlowTask, node: DirectiveNode, scope: Scope, checker: Checker): void {
  for (const type of typesWithin([output.type], checker.types)) {
    if (!('source' in type)) continue;
    const [text = ''] = type.source.split('.');
    const at = directivesNamed(node, 'output').at(-1)?.args ?? node;
    if (scope.get(text)?.kind === 'task') checker.onTaskRead?.({ ...at, text });
    else if (!scope.get(text))
      checker.deferred.push(
        () => checker.localScopes.some((other) => other.get(text)) && checker.reporter.report('unknown-name', at, text),
      );
  }
}

/** Gives nothing if it had to report a mistake. */
function taskNamed(node: Expression, checker: Checker, mayEnd: boolean): string | undefined {
  const { taskScope, reporter } = checker;
  const text = checker.text(node);
  checker.onSight?.({ kind: 'value', from: node.from, to: node.to, text, scope: taskScope });
  if (taskScope.has(text) || (mayEnd && text === 'END')) return text;
  const ids = Array.from(checker.tasks.values(), ({ id }) => id);
  const near = reporter.full
    ? undefined
    : nearest(text.replace(/^"|"$|\.output$/g, ''), mayEnd ? [...ids, 'END'] : ids);
  return void suggest(reporter.report('unknown-task', node, text, near), near);
}

const visitNext: Visitor = (node, site, checkBlock) => {
  const { checker, task } = site;
  const named = checker.argumentsOf('expression', node);
  const target = named && task && taskNamed(named, checker, true);
  const scope = new Names(scopeAfterCall(site));
  const note = checkBlock(node.block, { checker, scope, place: 'text', owner: node, conditional: false });
  if (!target) return undefined;
  if (task.id === 'END')
    return void checker.reporter.report('misplaced-directive', node, '@next', 'in `END`, which runs last');
  task.next.push(target);
  return { kind: 'next', at: { from: node.from, to: node.args.to }, target, note };
};

export const taskVisitors: Partial<Record<DirectiveName, Visitor>> = {
  task: visitTask,
  next: visitNext,
  after(node, { checker, task }) {
    for (const named of checker.argumentsOf('list', node) ?? []) {
      const id = task && taskNamed(named, checker, false);
      if (id) task.after.push(id);
    }
    return undefined;
  },
  rounds(node, { checker, task }) {
    const count = readNumber(node, { min: 1, max: limits.loopRounds, whole: true }, checker);
    if (task && count) task.rounds = { count, at: { from: node.from, to: node.args.to } };
    return undefined;
  },
  result(node, { checker }) {
    const { reporter, taskScope } = checker;
    if (!checker.hasTasks) return void reporter.report('result-without-tasks', node);
    const value = checker.argumentsOf('expression', node);
    if (checker.result) reporter.report('repeated-setting', checker.result, '@result');
    if (value) tasksReadBy(checker, () => checkExpression((checker.result = value), taskScope, checker));
    return undefined;
  },
};
