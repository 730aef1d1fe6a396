import { limits } from '../base/limits.ts';
import type { Directive } from './directive.ts';

const contract = { group: 'Contract', places: ['file', 'task'] } as const;

export const contractDirectives = {
  output: {
    ...contract,
    form: 'output',
    block: 'none',
    usage: 'type',
  },
  require: {
    ...contract,
    form: 'rule',
    block: 'text',
    conditional: true,
    usage: 'condition ["message"] [CODE]',
  },
  fix: {
    group: 'Contract',
    form: 'expression',
    block: 'none',
    places: ['requirement'],
    usage: 'expression',
  },
  prefer: {
    ...contract,
    form: 'rule',
    block: 'none',
    conditional: true,
    usage: 'condition ["message"]',
  },
  judge: {
    ...contract,
    places: ['file', 'task', 'case'],
    form: 'text',
    block: 'text',
    conditional: true,
    usage: 'rubric',
  },
  repairs: {
    ...contract,
    form: 'words',
    block: 'none',
    conditional: true,
    usage: 'count',
    setting: { key: 'repairs', range: { min: 0, max: limits.repairs, whole: true } },
  },
  expect: {
    group: 'Tests',
    form: 'rule',
    block: 'none',
    places: ['case'],
    usage: 'condition | fails [CODE]',
  },
} satisfies Record<string, Directive>;
