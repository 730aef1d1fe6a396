// What a rewrite may not do. All of it is found by the compiler, before any call.

import type { JsonObject } from '../../core/base/json.ts';
import type { Program } from '../../core/compiler/program.ts';
import { textsIn, wordsIn } from '../../core/records/digest.ts';
import type { Item } from '../../core/syntax/ast.ts';
import { isBrief, itemsOf, linesOf } from './outline.ts';

/** So many words in a row are a copy. So is the whole of an input with at least the fewer. */
const copiedWords = { run: 6, whole: 4 };

/** Their blocks hold text that the model reads, among directives that must stay. */
const holdsText = /^(task|if|elif|else|for|optional|user|assistant)$/;
/** These are compared as types, so that their descriptions are free. */
const declaresType = /^(type|output)$/;

/** Each directive but the briefs, with its place among the others. Text of the tasks besides `task` counts too. */
function frameOf(source: string, task: string | undefined, items = itemsOf(source), depth = 0): string[] {
  const textOf = (item: Item): string =>
    source
      .slice(linesOf(source, item).from, linesOf(source, item).to)
      .replace(/\s*\n\s*/g, '\n')
      .trim();
  return items.flatMap((item) => {
    if (item.kind !== 'directive') return [];
    const inner = (): string[] => frameOf(source, task, item.block, depth + 1);
    if (isBrief(item)) return inner();
    const args = source.slice(item.args.from, item.args.to);
    const isOtherTask = item.name === 'task' && task !== undefined && args.split(/\s/)[0] !== task;
    if (declaresType.test(item.name)) return `${depth} @${item.name}`;
    if (!holdsText.test(item.name) || isOtherTask) return `${depth} ${textOf(item)}`;
    return [`${depth} @${item.name} ${item.text ? '' : args}`.trim(), ...inner()];
  });
}

function typesOf({ types, main, flow }: Program): string {
  const outputs = [main, ...(flow?.tasks.values() ?? [])].map(({ output: { form, type } }) => [form, type]);
  return JSON.stringify([types, outputs], (key, value: unknown) => (key === 'help' ? undefined : value));
}

/** What `@trigger` and the like hold is in the frame. These are those of the text. */
function placeholdersIn(source: string, items = itemsOf(source)): string[] {
  return items.flatMap((item) => {
    if (item.kind === 'directive') return placeholdersIn(source, [...(item.text ? [item.text] : []), ...item.block]);
    const parts = item.kind === 'text' ? item.parts : [];
    return parts.flatMap((part) =>
      typeof part === 'string' ? [] : source.slice(part.from, part.to).replace(/\s+/g, ''),
    );
  });
}

function copyIn(rewrite: string, parent: string, seen: readonly JsonObject[]): string | undefined {
  const [now, before] = [rewrite, parent].map((text) => ` ${wordsIn(text).join(' ')} `) as [string, string];
  for (const words of seen.flatMap(textsIn).map(wordsIn)) {
    const length = Math.min(words.length, copiedWords.run);
    for (let at = 0; length >= copiedWords.whole && at + length <= words.length; at++) {
      const run = ` ${words.slice(at, at + length).join(' ')} `;
      if (now.includes(run) && !before.includes(run)) return run.trim();
    }
  }
  return undefined;
}

export interface Version {
  /** Without its cases. */
  prompt: string;
  program: Program;
}

/** Why a rewrite cannot be tried, if it cannot. `seen` are the inputs of the training cases. */
export function objectionTo(
  rewrite: Version,
  parent: Version,
  seen: readonly JsonObject[],
  task?: string,
): string | undefined {
  if (rewrite.prompt.replace(/\s+/g, '') === parent.prompt.replace(/\s+/g, '')) return 'It changes nothing.';
  const [now, before] = [frameOf(rewrite.prompt, task), frameOf(parent.prompt, task)];
  const at = Array.from({ length: Math.max(now.length, before.length) }).findIndex(
    (_, index) => now[index] !== before[index],
  );
  if (at >= 0) {
    const line = (now.length > before.length ? now : before)[at]!.replace(/^\d+ /, '').split('\n')[0];
    return `It ${now.length > before.length ? 'adds' : 'changes, moves or drops'} \`${line}\`. Only text, briefs and descriptions may change.`;
  }
  const error = rewrite.program.diagnostics.find(({ severity }) => severity === 'error');
  if (error) return `It does not compile. Line ${error.line}: ${error.message}`;
  if (rewrite.program.cases.length !== parent.program.cases.length) return 'It would hide the cases that follow it.';
  if (typesOf(rewrite.program) !== typesOf(parent.program))
    return 'It changes a type. Only the descriptions in a type may change.';
  const [has, had] = [placeholdersIn(rewrite.prompt), placeholdersIn(parent.prompt)];
  const lost = had.find((each) => !has.includes(each));
  const added = has.find((each) => !had.includes(each));
  if (lost ?? added) return `It ${lost ? 'drops' : 'adds'} the placeholder \`${lost ?? added}\`.`;
  const copy = copyIn(rewrite.prompt, parent.prompt, seen);
  return copy && `It copies “${copy}” from a case. State the rule in general words.`;
}
