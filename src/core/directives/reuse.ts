import type { Directive } from './directive.ts';

const declaration = { block: 'none', places: ['file'] } as const;

export const reuseDirectives = {
  include: {
    group: 'Reuse',
    form: 'expression',
    block: 'none',
    places: ['file', 'task', 'text', 'example'],
    conditional: true,
    usage: '"file"',
  },
  extends: {
    ...declaration,
    group: 'Reuse',
    form: 'words',
    usage: 'name',
  },
  trigger: {
    ...declaration,
    group: 'Reuse',
    form: 'words',
    usage: 'phrase',
  },
  domain: {
    ...declaration,
    group: 'Vocabulary',
    form: 'words',
    usage: 'name',
  },
  lexicon: {
    ...declaration,
    group: 'Vocabulary',
    form: 'expression',
    usage: '"file" | off',
  },
  budget: {
    group: 'Size',
    form: 'words',
    block: 'none',
    places: ['file', 'task'],
    conditional: true,
    usage: 'tokens',
    setting: { key: 'budget', range: { min: 1, max: 2 ** 31 - 1, whole: true } },
  },
  optional: {
    group: 'Size',
    form: 'none',
    block: 'text',
    places: ['file', 'task', 'text'],
    conditional: true,
    usage: '',
  },
} satisfies Record<string, Directive>;
