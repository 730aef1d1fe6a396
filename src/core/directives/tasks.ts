import type { Directive } from './directive.ts';

export const defaultRounds = 3;

const inTask = { group: 'Tasks', block: 'none', places: ['task'] } as const;

export const taskDirectives = {
  task: {
    group: 'Tasks',
    form: 'task',
    block: 'text',
    places: ['file'],
    usage: 'id [title]',
  },
  each: {
    ...inTask,
    form: 'loop',
    usage: 'item[, index] in list',
  },
  after: {
    ...inTask,
    form: 'list',
    usage: 'task, ...',
  },
  next: {
    ...inTask,
    form: 'expression',
    block: 'text',
    conditional: true,
    usage: 'task | END',
  },
  rounds: {
    ...inTask,
    form: 'words',
    usage: 'count',
  },
  tool: {
    group: 'Tasks',
    form: 'words',
    block: 'text',
    places: ['file', 'task'],
    conditional: true,
    usage: 'name',
  },
  call: {
    ...inTask,
    form: 'call',
    block: 'bindings',
    usage: 'tool(name = value, ...)',
  },
  agent: {
    ...inTask,
    form: 'call',
    block: 'bindings',
    usage: 'name(input = value, ...)',
  },
  result: {
    group: 'Tasks',
    form: 'expression',
    block: 'none',
    places: ['file'],
    usage: 'expression',
  },
} satisfies Record<string, Directive>;
