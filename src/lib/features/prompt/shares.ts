import type { Rendering } from '../../../core/compiler/compiled.ts';

const labels = {
  instructions: 'Instructions',
  value: 'Inputs',
  lexicon: 'Lexicon',
  contract: 'Form of the reply',
  examples: 'Examples',
};

/** The text of the messages, gathered by what it is for. */
export function sharesOf({ messages, sourceMap }: Rendering): { label: string; text: string }[] {
  const texts = { instructions: '', value: '', lexicon: '', contract: '', examples: '' };
  for (const [index, { text }] of messages.entries()) {
    for (const { part, kind, from, to } of sourceMap[index] ?? []) {
      texts[part ?? (kind === 'value' ? 'value' : 'instructions')] += text.slice(from, to);
    }
  }
  return Object.entries(texts).flatMap(([part, text]) =>
    text ? { label: labels[part as keyof typeof labels], text } : [],
  );
}
