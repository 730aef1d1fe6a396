import { check } from '../../../core/compiler/check.ts';
import { isName } from '../../../core/syntax/words.ts';
import type { Foreign, Note } from '../importer.ts';
import type { Names } from '../write.ts';
import { allOf, type Agent, type Item, type Task } from './script.ts';

function argumentsOf({ args }: Agent): [string, string][] {
  return (args.match(/(?:"[^"]*"|'[^']*'|[^,])+/g) ?? []).map((pair) => {
    const [name = '', ...value] = pair.split('=');
    return [
      name.trim(),
      value
        .join('=')
        .trim()
        .replace(/^(["'])(.*)\1$/, '$2'),
    ];
  });
}

/** An agent that has a prompt file becomes a task of its own, on the way to the next one. Any other becomes text. */
export function placeAgents(tasks: readonly Task[], { files }: Foreign, names: Names, notes: Note[]): Task[] {
  const programs = new Map<string, ReturnType<typeof check>>();
  function obstacle(agent: Agent): string | undefined {
    const path = `${agent.name}.parl`;
    const source = isName(agent.name) ? files.read(path) : undefined;
    if (source === undefined) return `There is no \`${path}\``;
    if (!programs.has(path)) programs.set(path, check(source, { path, files }));
    const { inputs } = programs.get(path)!;
    const given = argumentsOf(agent).map(([name]) => name);
    const fits =
      given.every((name) => inputs.some((input) => input.name === name)) &&
      inputs.every(({ name, required }) => !required || given.includes(name));
    return fits ? undefined : `\`${path}\` takes other inputs`;
  }

  return tasks.flatMap((task, index) => {
    const added: Task[] = [];
    const following = tasks[index + 1];
    /** `onward` is where the task goes after these items, if that is certain. */
    function place(items: Item[], onward: string | undefined): void {
      for (let at = items.length - 1; at >= 0; at--) {
        const item = items[at]!;
        if (item.kind === 'next') onward = item.target;
        if (item.kind === 'if') for (const arm of item.arms) place(arm.items, onward);
        if (item.kind === 'if' && allOf([item], 'next').length) onward = undefined;
        if (item.kind !== 'agent') continue;
        const { line, name, args } = item;
        const reason = obstacle(item) ?? (onward ? undefined : 'No one task follows this line');
        if (reason) {
          notes.push({ line, message: `${reason}, so the task's own model is asked to do the work of \`${name}\`.` });
          items[at] = {
            kind: 'text',
            line,
            column: -1,
            text: `Do the work of the agent ${name}${args && ` (${args})`}.`,
          };
          continue;
        }
        const id = names.fresh(`${task.id}_${name}`);
        const agent = { name, args: argumentsOf(item) };
        added.unshift({ id, line, title: '', comments: [], items: [{ kind: 'next', line, target: onward! }], agent });
        notes.push({ line, message: `\`${name}\` runs as a task of its own, \`${id}\`.` });
        items[at] = { kind: 'next', line, target: (onward = id) };
      }
    }
    const below = following?.line ? following.id : 'END';
    place(task.items, task.id === 'END' ? undefined : below);
    return [task, ...added];
  });
}
