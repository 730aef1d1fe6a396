import { limits } from '../base/limits.ts';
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
    help: 'One step of a prompt that takes several. It starts when the tasks that it reads, as `id.output`, are done.',
    example: '@task pick\n  Name a bird.\n@task verse Write about it\n  Write two lines on {{pick.output}}.',
  },
  each: {
    ...inTask,
    form: 'loop',
    usage: 'item[, index] in list',
    help: 'Runs the task once for each item, side by side, and gives a list in the same order.',
    example: '@task verses\n  @each bird in ["wren", "rook"]\n  Write two lines on the {{bird}}.',
  },
  after: {
    ...inTask,
    form: 'list',
    usage: 'task, ...',
    help: 'Makes the task wait for others that it does not read. It is skipped only if all of them were, or chose `END`.',
    example: '@task greet\n  Greet a guest.\n@task part\n  @after greet\n  Say goodbye.',
  },
  next: {
    ...inTask,
    form: 'expression',
    block: 'text',
    conditional: true,
    usage: 'task | END',
    help: 'Chooses a task, which runs only if it is chosen. The first one reached wins, and its block is a note for that task.',
    example: '@task ask\n  @output bool\n  Is 91 prime?\n  @if !output\n    @next factor\n@task factor\n  Factor 91.',
  },
  rounds: {
    ...inTask,
    form: 'words',
    usage: 'count',
    help: `How often a loop may run the task that it leads back to: ${defaultRounds} unless set, and at most ${limits.loopRounds}.`,
    example:
      '@task guess\n  @output int\n  @rounds 5\n  Pick a number.\n  @if output != 7\n    Not {{output}}.\n    @next guess',
  },
  tool: {
    group: 'Tasks',
    form: 'words',
    block: 'text',
    places: ['file', 'task'],
    conditional: true,
    usage: 'name',
    help: "Offers the model a tool: a built-in one, a server's, or one that its block declares with a description and `@input` lines.",
    example: '@tool stock\n  How many of an article are left.\n  @input article\nHave we any oolong?',
  },
  call: {
    ...inTask,
    form: 'call',
    block: 'bindings',
    usage: 'tool(name = value, ...)',
    help: 'Makes the task a call of a tool, with no model. Long arguments are `name = value` lines in its block.',
    example: '@task share\n  @call calculate(expression = "2480 / 9300")',
  },
  agent: {
    ...inTask,
    form: 'call',
    block: 'bindings',
    usage: 'name(input = value, ...)',
    help: 'Makes the task a run of the prompt file of that name, and gives its result.',
    example: '@task verse\n  @agent couplet(topic = "wrens")',
  },
  result: {
    group: 'Tasks',
    form: 'expression',
    block: 'none',
    places: ['file'],
    usage: 'expression',
    help: 'The result of a file that has tasks. Without it, that is the output of the last task in the file that ran.',
    example: '@task bird\n  Name a bird.\n@task tree\n  Name a tree.\n@result [bird.output, tree.output]',
  },
} satisfies Record<string, Directive>;
