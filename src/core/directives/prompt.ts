import type { Directive } from './directive.ts';

const control = {
  group: 'Control',
  block: 'text',
  places: ['file', 'task', 'text', 'example'],
  conditional: true,
} as const;

const turn = { group: 'Turns', form: 'text', block: 'text', conditional: true, usage: 'text' } as const;

export const promptDirectives = {
  user: {
    ...turn,
    places: ['file', 'task', 'example', 'case'],
  },
  assistant: {
    ...turn,
    places: ['file', 'task', 'example'],
  },
  example: {
    group: 'Turns',
    form: 'words',
    block: 'bindings',
    places: ['file', 'task'],
    conditional: true,
    usage: '[label]',
  },
  examples: {
    group: 'Turns',
    form: 'table',
    block: 'bindings',
    places: ['file', 'task'],
    conditional: true,
    usage: '"table" [nearest N]',
  },
  input: {
    group: 'Values',
    form: 'input',
    block: 'none',
    places: ['file', 'tool'],
    usage: 'name[?][: type] [= default] ["help"]',
  },
  var: {
    group: 'Values',
    form: 'var',
    block: 'none',
    places: ['file', 'task', 'text'],
    conditional: true,
    usage: 'name = expression',
  },
  type: {
    group: 'Types',
    form: 'type',
    block: 'fields',
    places: ['file'],
    usage: 'Name [= type]',
  },
  if: {
    ...control,
    form: 'expression',
    usage: 'condition',
  },
  elif: {
    ...control,
    form: 'expression',
    usage: 'condition',
  },
  else: {
    ...control,
    form: 'none',
    usage: '',
  },
  for: {
    ...control,
    form: 'loop',
    usage: 'item[, index] in list',
  },
  case: {
    group: 'Tests',
    form: 'words',
    block: 'bindings',
    places: ['file'],
    usage: 'title',
  },
  cases: {
    group: 'Tests',
    form: 'expression',
    block: 'bindings',
    places: ['file'],
    usage: '"table"',
  },
} satisfies Record<string, Directive>;
