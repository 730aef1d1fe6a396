import { limits } from '../base/limits.ts';
import type { Directive } from './directive.ts';

const contract = { group: 'Contract', places: ['file', 'task'] } as const;

export const contractDirectives = {
  output: {
    ...contract,
    form: 'output',
    block: 'none',
    usage: 'type',
    help: 'The type of the reply, or one of `text`, `markdown`, `code`, `files`, `json` and `yaml`.',
    example: '@output { river: string, km: int }[]\nName the three longest rivers of Europe.',
  },
  require: {
    ...contract,
    form: 'rule',
    block: 'text',
    conditional: true,
    usage: 'condition ["message"] [CODE]',
    help: 'A rule that the reply must meet. One that does not read `output` checks the inputs, before any call.',
    example: '@require words(output).length <= 8 "At most eight words" LENGTH\nWrite a motto for a library.',
  },
  fix: {
    group: 'Contract',
    form: 'expression',
    block: 'none',
    places: ['requirement'],
    usage: 'expression',
    help: 'Gives a new value, with no call, when the `@require` above it fails. All is then checked again.',
    example:
      '@output string\n@require output == output.toLowerCase() "Use no capital letters"\n  @fix output.toLowerCase()\nName a colour.',
  },
  prefer: {
    ...contract,
    form: 'rule',
    block: 'none',
    conditional: true,
    usage: 'condition ["message"]',
    help: 'A rule that only warns.',
    example: '@prefer !output.includes("!") "Use no exclamation marks"\nWelcome a new colleague.',
  },
  judge: {
    ...contract,
    places: ['file', 'task', 'case'],
    form: 'text',
    block: 'text',
    conditional: true,
    usage: 'rubric',
    help: 'Has the model judge a reply that passed every other check. It costs one more call. In a case, a refusal fails the case and is not repaired.',
    example: '@judge A child of six would understand it.\nWhy is the sky blue?',
  },
  repairs: {
    ...contract,
    form: 'words',
    block: 'none',
    conditional: true,
    usage: 'count',
    setting: { key: 'repairs', range: { min: 0, max: limits.repairs, whole: true } },
    help: `How often a reply that fails its checks is asked for again: 2 unless set, and at most ${limits.repairs}.`,
    example: '@output int\n@repairs 1\nHow many moons has Mars?',
  },
  expect: {
    group: 'Tests',
    form: 'rule',
    block: 'none',
    places: ['case'],
    usage: 'condition | fails [CODE]',
    help: 'What a case expects: a condition on `output`, `compiled`, `calls` or a task, or that the inputs or the reply are refused.',
    example: '@output int\nHow many moons has Mars?\n@case A word\n  output = "several"\n  @expect fails',
  },
} satisfies Record<string, Directive>;
