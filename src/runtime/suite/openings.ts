import type { Message } from '../../core/base/message.ts';
import { Opening } from '../call/opening.ts';
import type { Suite, TrialSlot } from './suite.ts';

/** A line that this many cases share, from all over the table, is taken to be in all. */
const mostCompared = 12;

/** How the prompts of one column's slots begin: those of the file, or of each of its tasks. */
export async function openingsOf(suite: Suite, slots: readonly TrialSlot[]): Promise<Opening[]> {
  const stride = Math.ceil(slots.length / mostCompared);
  const byTask = new Map<string, Message[][]>();
  const add = (task: string, messages: Message[]): unknown => byTask.set(task, [...(byTask.get(task) ?? []), messages]);
  for (const slot of slots.filter((_, index) => index % stride === 0)) {
    const { check, prepared } = await suite.begin(slot);
    if (check.status !== 'needs-model') continue;
    const program = suite.promptOf(slot);
    if (!program.flow) add('', prepared.rendering.messages);
    for (const task of program.flow?.tasks.values() ?? [])
      if (!task.action) add(task.id, suite.workspace.prepare(program, slot.tried.inputs, { task }).rendering.messages);
  }
  return [...byTask.values()].flatMap((prompts) => Opening.of(prompts) ?? []);
}
