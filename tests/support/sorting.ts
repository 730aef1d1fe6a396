import type { Answer } from './model-server.ts';

export const sorter = `@retries 0
@repairs 0
@input ticket
@output { queue: "billing" | "repair" | "account" }
Choose a queue.
{{ticket}}

@cases "tickets.csv"
  @expect output.queue == expected
`;

/** With this sentence in the prompt, `sort` knows about refunds. */
export const betterSorter = sorter.replace('a queue.', 'a queue. Refunds are billing.');

const kinds = [
  ['My refund has not come', 'billing'],
  ['The chain is rusty', 'repair'],
  ['I cannot log in', 'account'],
  ['The invoice is wrong', 'billing'],
  ['A spoke is loose', 'repair'],
];

/** Every fifth row is about a refund. */
export function tickets(rows: number) {
  const lines = Array.from({ length: rows }, (_, index) => {
    const [words, queue] = kinds[index % kinds.length];
    return `T${index + 1},${words} (order ${index + 1}),${queue},${index % 2 ? 'mail' : 'phone'}`;
  });
  return ['title,ticket,expected,channel', ...lines, ''].join('\n');
}

/** A model that takes refunds for repairs. Once it is told better, it gets the ticket of order 3 wrong. */
export function sort(asked: string): Answer {
  const knows = asked.includes('Refunds are billing');
  const [words, right] = kinds.find(([each]) => asked.includes(each)) ?? [];
  const isWrong = knows ? asked.includes('(order 3)') : words === kinds[0][0];
  return { text: [JSON.stringify({ queue: isWrong ? 'repair' : right })] };
}
