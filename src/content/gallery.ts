import type { Bundle } from '../core/records/bundle.ts';

// Each folder of `examples/` is a workspace as an archive holds it. Its name is its id, which links use: never remove one.

const manifests = import.meta.glob<Omit<Bundle, 'files'>>('./examples/*/parlance.json', {
  eager: true,
  import: 'default',
});
const texts = import.meta.glob<string>(['./examples/*/**', '!**/parlance.json', '!**/*.{png,pdf}'], {
  eager: true,
  query: '?raw',
  import: 'default',
});
const dataUrls = import.meta.glob<string>('./examples/*/*.{png,pdf}', {
  eager: true,
  query: '?inline',
  import: 'default',
});

/** What a person wants to do, and the examples of it, each with what it shows. */
const aims: Record<string, Record<string, string>> = {
  'Write a prompt': {
    'support-reply': 'Inputs become a form, and a condition adds a line.',
    'plain-words': 'A role, steps and a worked example.',
    'release-notes': 'Typed inputs, a loop over a list, and an expression.',
    'language-tutor': 'A conversation, with its earlier turns as an input.',
    'code-brief': 'A request for code, one demand to a line.',
    'model-settings': 'A model, its fallback, and how it samples.',
  },
  'Check the reply': {
    'ticket-triage': 'A typed reply, and an invented quote that is caught.',
    'url-slug': 'Rules on the reply, and a fix that needs no second call.',
    'shift-delays': 'A list is read even when it comes back as a table.',
    'small-library': 'A reply of several files, shown as a tree.',
    'judged-answer': 'A judge for what no rule can count.',
    'table-of-cases': 'Tests from a CSV file, for comparing models.',
    'tuned-prompt': 'A recorded tuning by a small real model, with its proof on held-out cases.',
  },
  'Answer from documents, images and audio': {
    'ask-a-document': 'An answer whose quotes must stand in the document.',
    'ask-a-pdf': 'A PDF is read in the browser, with its page numbers.',
    'search-a-folder': 'Retrieval: only the passages that fit the question are sent.',
    'two-documents': 'With `@ground`, each claim leads to the words it rests on.',
    'read-a-chart': 'An image as an input, and its figures as typed data.',
    voicemail: 'An audio input, quoted from its transcript.',
  },
  'Work in several steps': {
    'research-pipeline': 'Tasks that fan out, and a loop until the draft holds.',
    'customer-service': 'A branch between tasks, and tools for the model to call.',
    'split-the-bill': 'A tool does the sum, and one prompt runs another.',
  },
  'Start from something': {
    'rough-request': 'One rough sentence, for Enhance and Draft to improve.',
    'code-review': 'A built-in template, with its checks.',
    'from-dotprompt': 'A Dotprompt file, and what importing makes of it.',
    'house-style': 'Your own template, an include, and a token budget.',
    'team-words': 'A lexicon gives the model your terms, and corrects aliases.',
    'two-glossaries': 'A domain of your global lexicon, and a second glossary.',
  },
  'Check claims, with no model': {
    'spec-and-code': 'Does the code do what its specification says?',
    'contradicting-docs': 'A manual that says four things twice.',
    'two-reports': 'One false quote taints all that rests on it.',
    'arithmetic-from-axioms': 'Theorems derived from four rules.',
  },
};

/** Where an example's point is, if not in its prompt. The Reply tab shows its first case's sample. */
const tabs: Record<string, Example['tab']> = {
  'url-slug': 'reply',
  'shift-delays': 'reply',
  'small-library': 'reply',
  'table-of-cases': 'cases',
  'ask-a-document': 'reply',
  'two-documents': 'claims',
  'research-pipeline': 'flow',
  'customer-service': 'flow',
  'split-the-bill': 'flow',
};

export interface Example {
  id: string;
  name: string;
  aim: string;
  shows: string;
  tab?: 'reply' | 'cases' | 'claims' | 'flow';
  bundle: Bundle;
}

function bundleOf(id: string): Bundle {
  const folder = `./examples/${id}/`;
  const within = (all: Record<string, string>): [string, string][] =>
    Object.entries(all).flatMap(([path, content]) =>
      path.startsWith(folder) ? [[path.slice(folder.length), content]] : [],
    );
  const files = [
    ...within(texts).map(([path, text]) => ({ path, text })),
    ...within(dataUrls).map(([path, url]) => ({ path, base64: url.slice(url.indexOf(',') + 1) })),
  ];
  return { ...manifests[`${folder}parlance.json`]!, files };
}

export const examples: Example[] = Object.entries(aims).flatMap(([aim, lines]) =>
  Object.entries(lines).map(([id, shows]) => {
    const bundle = bundleOf(id);
    return { id, name: bundle.name ?? id, aim, shows, tab: tabs[id], bundle };
  }),
);

/** Those that have every word of the query in what is said of them. A word such as `@judge` is sought in their files. */
export function filterExamples(examples: Example[], query: string): Example[] {
  const words = query.toLowerCase().split(/\s+/);
  return examples.filter(({ name, aim, shows, bundle }) => {
    const said = `${name} ${aim} ${shows}`.toLowerCase();
    const isUsed = (word: string): boolean =>
      bundle.files.some((file) => 'text' in file && file.text.includes(word.startsWith('@') ? word : `@${word}`));
    return words.every((word) => said.includes(word) || isUsed(word));
  });
}
