// Gives every task a valid id and every jump a task, and spells out the order that a script leaves to its layout.

import type { Note } from '../importer.ts';
import type { Names } from '../write.ts';
import { allOf, type Item, type Jump, type Task } from './script.ts';

export function nameTasks(tasks: Task[], names: Names, notes: Note[]): void {
  const idOf = (written: string): string => (written === 'END' ? written : names.of(written));
  const defined = new Set<string>();
  for (const task of tasks) {
    const { id, line } = task;
    task.id = defined.has(id) ? names.fresh(id) : idOf(id);
    const fault = defined.has(id) ? 'is defined again' : 'cannot be the id of a task';
    if (task.id !== id) notes.push({ line, message: `\`${id}\` ${fault}, so this one is \`${task.id}\`.` });
    else if (/\W/.test(id)) notes.push({ line, message: `human-text takes only ASCII ids. \`${id}\` is kept.` });
    defined.add(id);
  }
  const end = tasks.find(({ id }) => id === 'END');
  if (end) end.items = withoutJumps(end.items, notes);
  for (const jump of tasks.flatMap(jumpsOf)) {
    const { line } = jump;
    const target = /^end$/i.test(jump.target) && !defined.has(jump.target) ? 'END' : jump.target;
    jump.target = idOf(target);
    if (defined.has(target) || target === 'END') continue;
    defined.add(target);
    notes.push({ line, message: `No task \`${target}\` is defined, so it has a placeholder for you to fill in.` });
    tasks.push({ id: jump.target, line: 0, title: '', comments: ['A placeholder: say what it should do.'], items: [] });
  }
}

function withoutJumps(items: readonly Item[], notes: Note[]): Item[] {
  return items.flatMap((item): Item[] => {
    if (item.kind === 'if')
      return [{ ...item, arms: item.arms.map((arm) => ({ ...arm, items: withoutJumps(arm.items, notes) })) }];
    if (item.kind !== 'next') return [item];
    notes.push({ line: item.line, message: `\`END\` runs last, so its jump to \`${item.target}\` is left out.` });
    return [];
  });
}

export function jumpsOf({ items }: Task): Jump[] {
  return allOf(items, 'next');
}

function alwaysJumps(items: readonly Item[]): boolean {
  return items.some((item) =>
    item.kind === 'if'
      ? !item.arms.at(-1)!.condition && item.arms.every((arm) => alwaysJumps(arm.items))
      : item.kind === 'next',
  );
}

/** The first task that no plain jump names, unless the jump to the very first is only a loop's way back. */
function entryOf(tasks: readonly Task[]): number {
  const named = new Set(
    tasks.flatMap(({ items }) => items.flatMap((item) => (item.kind === 'next' ? item.target : []))),
  );
  const entry = tasks.findIndex(({ id }) => !named.has(id));
  const chooses = ({ items }: Task): boolean => items.some(({ kind }) => kind === 'if');
  return entry < 0 || tasks.slice(0, entry + 1).some(chooses) ? 0 : entry;
}

/** Gives the ids of the tasks that the start leads on to, as opposed to those that only a jump back reaches. */
export function orderTasks(all: readonly Task[], notes: Note[]): Set<string> {
  const tasks = all.filter(({ id, line }) => id !== 'END' && line > 0);
  const places = new Map(tasks.map(({ id }, index) => [id, index]));
  const entry = entryOf(tasks);
  const isOnward = ({ target }: Jump, from: number): boolean =>
    target !== 'END' && (places.get(target) ?? Infinity) > from;
  const named = new Set(tasks.flatMap(jumpsOf).map(({ target }) => target));
  const chosen = new Set(
    tasks.flatMap((task, index) => jumpsOf(task).flatMap((jump) => (isOnward(jump, index) ? jump.target : []))),
  );
  // A branch that has no jump ends, and does not run on into its rival below it.
  const mainLine = new Set([tasks[entry]]);

  for (let index = entry; index < tasks.length; index++) {
    const task = tasks[index]!;
    const { id, line, items } = task;
    if (index > entry && !task.after && !named.has(id) && !chosen.has(id)) {
      task.after = tasks[index - 1];
      notes.push({
        line,
        message: `No jump leads to \`${id}\`. It waits for \`${task.after!.id}\`, the task above it.`,
      });
    }
    const jumps = jumpsOf(task);
    const back = jumps.find(
      (jump) => jump.target !== 'END' && !isOnward(jump, index) && places.get(jump.target)! >= entry,
    );
    if (back) {
      const message = `A loop runs \`${back.target}\` at most 3 times, and then fails. \`@rounds\` in that task allows more.`;
      notes.push({ line: back.line, message });
    }
    if (alwaysJumps(items)) continue;
    const own = new Set(jumps.map(({ target }) => target));
    let place = index + 1;
    while (own.has(tasks[place]?.id ?? '')) place++;
    const next = tasks[place];
    if (!next) continue;
    const leadsOn = jumps.some((jump) => isOnward(jump, index));
    if (!leadsOn && !chosen.has(next.id)) next.after = task;
    else if (leadsOn || mainLine.has(task) || mainLine.has(next)) {
      items.push({ kind: 'next', line, target: next.id });
      chosen.add(next.id);
      notes.push({ line, message: `Where \`${id}\` has no jump, it goes on to \`${next.id}\` below it.` });
    } else {
      notes.push({ line, message: `This path ends with \`${id}\`, since \`${next.id}\` below it is another branch.` });
      continue;
    }
    if (mainLine.has(task)) mainLine.add(next);
  }
  return new Set(tasks.flatMap((task, index) => (index === entry || task.after || chosen.has(task.id) ? task.id : [])));
}
