import type { Sent } from '../../../core/compiler/compiled.ts';

const keptEntries = 12;
const mostUnfolded = 40;
const mark = '\n…';

/** The messages with only the start of a long lexicon, which would bury the person's own text. */
export function foldLexicon({ messages, sourceMap }: Sent): Sent & { folded: number } {
  const [system, ...otherMessages] = messages;
  const [spans = [], ...otherSpans] = sourceMap;
  const first = spans.findIndex(({ part }) => part === 'lexicon');
  const end = spans.findLastIndex(({ part }) => part === 'lexicon') + 1;
  if (!system || end - first <= mostUnfolded) return { messages, sourceMap, folded: 0 };

  const start = first + 1 + keptEntries;
  const { from } = spans[start]!;
  const { to } = spans[end - 1]!;
  const shift = from + mark.length - to;
  return {
    messages: [{ ...system, text: system.text.slice(0, from) + mark + system.text.slice(to) }, ...otherMessages],
    sourceMap: [
      [
        ...spans.slice(0, start),
        { ...spans[start]!, to: to + shift },
        ...spans.slice(end).map((span) => ({ ...span, from: span.from + shift, to: span.to + shift })),
      ],
      ...otherSpans,
    ],
    folded: system.text.slice(from, to).split('\n').length - 1,
  };
}
