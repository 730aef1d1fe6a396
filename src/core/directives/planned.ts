import type { BlockKind, Directive, Form, Group } from './directive.ts';

function planned(group: Group, form: Form, block: BlockKind, usage: string, help: string): Directive {
  return { group, form, block, places: [], usage, help };
}

/** The grammar reads these and their names are reserved, but they have no meaning yet. */
export const plannedDirectives = {
  task: planned('Tasks', 'task', 'text', 'id [title]', 'One step of a prompt that takes several.'),
  each: planned('Tasks', 'loop', 'none', 'item in list', 'Runs a task once for each item.'),
  after: planned('Tasks', 'list', 'none', 'task, ...', 'Makes a task wait for others.'),
  next: planned('Tasks', 'expression', 'text', 'task', 'Chooses the task that follows.'),
  rounds: planned('Tasks', 'words', 'none', 'count', 'How often a loop may run a task.'),
  tool: planned('Tasks', 'words', 'text', 'name', 'Offers the model a tool.'),
  call: planned('Tasks', 'call', 'bindings', 'tool(name = value)', 'Calls a tool, with no model.'),
  agent: planned('Tasks', 'call', 'bindings', 'name(name = value)', 'Runs another prompt file.'),
  result: planned('Tasks', 'expression', 'none', 'expression', 'The result of a file that has tasks.'),
  ground: planned('Sources', 'list', 'none', 'document, ...', 'Answers with claims that rest on quotes.'),
} satisfies Record<string, Directive>;
