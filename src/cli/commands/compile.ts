import { Command } from 'commander';
import { catalogue, nearest, type Message } from '../../api/internal/base.ts';
import { previewTask, type Rendering } from '../../api/internal/language.ts';
import { inputOption, inputsOption } from '../files/inputs.ts';
import { workspaceOption } from '../files/disk-workspace.ts';
import { openPrompt, type OpenPrompt, type PromptFlags } from '../files/open-prompt.ts';
import { describeCalls, describeTask } from '../print/tasks.ts';
import { exitStatus, note, print, printJson, UsageError } from '../print/terminal.ts';

export function compileCommand(): Command {
  return new Command('compile')
    .description('print the messages that a prompt would send')
    .argument('<file>', 'a prompt file, or - for standard input')
    .addOption(inputOption())
    .addOption(inputsOption())
    .addOption(workspaceOption())
    .option('--task <id>', "only this task's messages")
    .option('--json', 'print all of the result as JSON')
    .action(printMessages);
}

async function printMessages(path: string, options: PromptFlags & { task?: string; json?: boolean }): Promise<void> {
  const opened = await openPrompt(path, options);
  const { task: focus } = options;
  const compiled =
    focus !== undefined && opened.compiled.ok ? { ...opened.compiled, ...sentBy(focus, opened) } : opened.compiled;
  const { ok, messages, budget, tasks, calls } = compiled;
  process.exitCode = ok ? exitStatus.done : exitStatus.failed;
  if (options.json) return printJson(compiled);
  opened.printed.forEach((text) => note(text));
  for (const { what, file, line } of budget?.cuts ?? []) note(`cut for the budget: ${what} (${file}:${line})`);
  if (!ok) return;
  if (focus !== undefined || tasks.length === 0) return print(textOf(messages));
  const parts = tasks.map((task) => {
    const heading = [`== ${task.id}`, describeTask(task)].filter(Boolean).join(': ');
    return `${heading}\n${textOf(sentBy(task.id, opened).messages)}`.trimEnd();
  });
  print(parts.join('\n\n'));
  note(describeCalls(calls));
}

function textOf(messages: readonly Message[]): string {
  return messages.map(({ role, text }) => (messages.length > 1 ? `[${role}]\n${text}` : text)).join('\n\n');
}

function sentBy(
  id: string,
  { program, inputs, workspace }: OpenPrompt,
): Pick<Rendering, 'messages' | 'sourceMap' | 'budget'> {
  const task = program.flow?.tasks.get(id);
  if (!task) throw new UsageError(catalogue['unknown-task'].text(id, nearest(id, program.flow?.tasks.keys() ?? [])));
  const { messages, sourceMap, budget } = previewTask(program, task, inputs, workspace.parts);
  return { messages, sourceMap, budget };
}
