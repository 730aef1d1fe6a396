import { fewestCases } from '../../../core/records/tuning.ts';
import { count } from '../../../core/text/figures.ts';

export interface PromptFacts {
  hasErrors: boolean;
  cases: number;
  /** How many Enhance would make. */
  changes: number;
  /** The one that fits, if any does. */
  template?: string;
}

export interface Offer {
  dialog: 'tune' | 'enhance' | 'templates' | 'draft';
  title: string;
  about: string;
}

const forEmpty: Offer[] = [
  {
    dialog: 'templates',
    title: 'Start from a template',
    about: 'Reviews, plans, explanations and more. Needs no model.',
  },
  { dialog: 'draft', title: 'Draft it from a description', about: 'Say what it is for, and a model writes it.' },
];

/** What fits a prompt, the most useful first. With no facts, the prompt is empty. */
export function offersFor(facts: PromptFacts | undefined): { offers: Offer[]; note: string } {
  if (!facts) return { offers: forEmpty, note: '' };
  const { hasErrors, cases, changes, template } = facts;
  const tune: Offer = {
    dialog: 'tune',
    title: `Tune it on its ${count(cases, 'case')}`,
    about: 'Tries examples and rewrites, and proves the gain on cases that it held back. Takes many calls.',
  };
  const templates: Offer = {
    dialog: 'templates',
    title: 'Build it on a template',
    about: `“${template}” looks like a fit. Needs no model.`,
  };
  const enhance: Offer = {
    dialog: 'enhance',
    title: 'Enhance its structure',
    about: `${count(changes, 'change')} by fixed rules, each with its reason. Needs no model.`,
  };
  const draft: Offer = {
    dialog: 'draft',
    title: 'Draft a change',
    about: 'Say what should be different, and a model rewrites it.',
  };
  if (hasErrors) return { offers: [draft], note: 'There are more ways once its errors are mended.' };
  const canTune = cases >= fewestCases;
  return {
    offers: [canTune && tune, !!template && templates, changes > 0 && enhance, draft].filter((offer) => !!offer),
    note: canTune
      ? ''
      : `With ${fewestCases} cases or more, Tune could search for a better prompt. This one has ${cases || 'none'}.`,
  };
}
