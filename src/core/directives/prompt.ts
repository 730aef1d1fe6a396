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
    help: 'A turn of the user in a conversation. In a case it follows the reply, and the lines after it are about the next.',
    example: '@user Name a river.\n@assistant The Danube.\n@user How long is it?',
  },
  assistant: {
    ...turn,
    places: ['file', 'task', 'example'],
    help: 'A turn of the model in a conversation. Text after it starts a new user turn.',
    example: 'Name a river.\n@assistant The Danube.\nHow long is it?',
  },
  example: {
    group: 'Turns',
    form: 'words',
    block: 'bindings',
    places: ['file', 'task'],
    conditional: true,
    usage: '[label]',
    help: 'Shows the model what you want. Its block holds text, or turns, or `name = value` lines and an `@assistant`.',
    example: '@input word\n@example\n  word = "tall"\n  @assistant short\nGive the opposite of {{word}}.',
  },
  examples: {
    group: 'Turns',
    form: 'table',
    block: 'bindings',
    places: ['file', 'task'],
    conditional: true,
    usage: '"table" [nearest N]',
    help: 'An example for each row of a table, or for the rows most like the inputs. Its `output = …` line builds the reply.',
    example: '@input word\nGive the opposite of {{word}}.\n@examples "opposites.csv" nearest 5\n  output = expected',
  },
  input: {
    group: 'Values',
    form: 'input',
    block: 'none',
    places: ['file', 'tool'],
    usage: 'name[?][: type] [= default] ["help"]',
    help: 'A value that is given for each run. Inputs become a form; `?` makes one optional.',
    example: '@input topic "What to write about"\n@input lines: int = 4\nWrite {{lines}} lines on {{topic}}.',
  },
  var: {
    group: 'Values',
    form: 'var',
    block: 'none',
    places: ['file', 'task', 'text'],
    conditional: true,
    usage: 'name = expression',
    help: 'Names a value that is worked out from others. It is known throughout the block that it stands in.',
    example: '@input minutes: int = 3\n@var length = minutes * 130\nWrite a toast of about {{length}} words.',
  },
  type: {
    group: 'Types',
    form: 'type',
    block: 'fields',
    places: ['file'],
    usage: 'Name [= type]',
    help: 'Names a type. In place of `= type`, its block lists `field[?]: type ["help"]` or `"choice": "help"` lines.',
    example:
      '@type Guest\n  name: string\n  diet?: "vegan" | "halal"\n@input guests: Guest[]\nPlan a menu.\n{{guests}}',
  },
  if: {
    ...control,
    form: 'expression',
    usage: 'condition',
    help: 'Keeps its block only when the condition holds.',
    example: '@input brief: bool = true\nExplain tides.\n@if brief\n  Use one sentence.',
  },
  elif: {
    ...control,
    form: 'expression',
    usage: 'condition',
    help: 'Another condition, tried when the `@if` before it did not hold.',
    example: '@input age: int = 9\nExplain tides.\n@if age < 7\n  Tell a story.\n@elif age < 13\n  Use a comparison.',
  },
  else: {
    ...control,
    form: 'none',
    usage: '',
    help: 'Keeps its block when no condition before it held.',
    example:
      '@input formal: bool = false\nDecline an invitation.\n@if formal\n  Use titles.\n@else\n  Use first names.',
  },
  for: {
    ...control,
    form: 'loop',
    usage: 'item[, index] in list',
    help: 'Repeats its block for each item of a list. The index counts from 0.',
    example: '@input towns: string[] = ["Graz", "Lund"]\nCompare:\n@for town, i in towns\n  {{i + 1}}. {{town}}',
  },
  case: {
    group: 'Tests',
    form: 'words',
    block: 'bindings',
    places: ['file'],
    usage: 'title',
    help: 'Inputs to try, as `name = value` lines, and perhaps a sample reply as `output`. The first case fills the form.',
    example: '@input word\nGive the opposite of {{word}}.\n@case An easy one\n  word = "tall"',
  },
  cases: {
    group: 'Tests',
    form: 'expression',
    block: 'bindings',
    places: ['file'],
    usage: '"table"',
    help: 'A case for each row of a CSV, TSV, XLSX or JSONL file. Columns set the inputs, and the others are names for its block.',
    example: '@input word\nGive the opposite of {{word}}.\n@cases "opposites.csv"\n  @expect output.includes(expected)',
  },
} satisfies Record<string, Directive>;
