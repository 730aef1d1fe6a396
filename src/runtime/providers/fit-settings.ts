// A file's settings as one model takes them, by what the catalogue says of it.

import { count } from '../../core/text/figures.ts';
import type { Sampling } from './exchange.ts';
import type { ModelFacts } from './model-facts.ts';

/** `@reasoning` in each form that the model takes. A protocol sends the one that it has a field for. */
export interface Reasoning {
  /** As the file says it. */
  level: NonNullable<Sampling['reasoning']>;
  isOff?: boolean;
  effort?: string;
  budget?: number;
}

export type Fitted = Omit<Sampling, 'reasoning'> & { reasoning?: Reasoning };

export const directiveOf: Record<keyof Sampling, string> = {
  temperature: '@temperature',
  topP: '@top_p',
  topK: '@top_k',
  maxTokens: '@max_tokens',
  stop: '@stop',
  seed: '@seed',
  reasoning: '@reasoning',
};

const budgets = { low: 1024, medium: 8192, high: 24_576 };
/** The names that providers give to efforts, from the least. */
const efforts = ['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max'];

type Note = (text: string) => void;

export function notAsWritten(setting: keyof Sampling, reason: string): string {
  return `\`${directiveOf[setting]}\` was not sent as written: ${reason}.`;
}

/** Each change is noted. A model that is not in the catalogue is sent all that the file says. */
export function fitSettings(settings: Sampling, id: string, facts: ModelFacts | undefined, note: Note): Fitted {
  const { reasoning: level } = settings;
  const fitted: Fitted = { ...settings, reasoning: level && fitReasoning(level, id, facts, note) };
  for (const name of ['temperature', 'topP', 'topK'] as const) {
    if (!facts?.noSampling || fitted[name] === undefined) continue;
    delete fitted[name];
    note(notAsWritten(name, `\`${id}\` does not take it`));
  }
  if (facts?.maxOutput && fitted.maxTokens! > facts.maxOutput) {
    fitted.maxTokens = facts.maxOutput;
    note(notAsWritten('maxTokens', `\`${id}\` writes at most ${count(facts.maxOutput, 'token')}`));
  }
  return fitted;
}

function fitReasoning(
  level: Reasoning['level'],
  id: string,
  facts: ModelFacts | undefined,
  note: Note,
): Reasoning | undefined {
  if (!facts) return level === 'none' ? { level, isOff: true } : { level, effort: level, budget: budgets[level] };
  const { efforts: taken = [], budget: range, canBeOff } = facts.reasoning ?? {};
  if (!canBeOff && !range && taken.length === 0) {
    if (facts.reasoning) note(notAsWritten('reasoning', `\`${id}\` cannot be told how much to reason`));
    else if (level !== 'none') note(notAsWritten('reasoning', `\`${id}\` does not reason`));
    return undefined;
  }
  if (level === 'none' && canBeOff) return { level, isOff: true, budget: range && 0 };

  const distance = (effort: string): number => Math.abs(efforts.indexOf(effort) - efforts.indexOf(level));
  const [effort] = taken.toSorted((a, b) => distance(a) - distance(b));
  const wanted = level === 'none' ? 1 : budgets[level];
  if (level === 'none') note(`\`${id}\` cannot turn reasoning off, so it was asked for the least that it allows.`);
  else if (effort && effort !== level && !range)
    note(notAsWritten('reasoning', `the nearest that \`${id}\` takes is \`${effort}\``));
  return { level, effort, budget: range && Math.min(Math.max(wanted, range.min ?? 0), range.max ?? Infinity) };
}
